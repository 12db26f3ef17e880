* exclude car.charge[0] car.discharge[0]
* exclude car.charge[1] car.discharge[1]
* exclude car.charge[2] car.discharge[2]
* exclude car.charge[3] car.discharge[3]
* pro rata kiln.unserved[0] side 0 way 2 party 0
* pro rata load.curtailed[0] side 0 way 2 party 0
* pro rata load.unserved[0] side 0 way 2 party 0
* tie-break car.charge 1
* tie-break car.discharge 1
* tie-break kiln.unserved 4
* tie-break load.curtailed 4
* tie-break load.unserved 4
* tie-break utility.import 1
* tie-break van.charge 1
NAME gridwright
ROWS
 N cost
 E car.level[0]
 E car.level[1]
 E car.level[2]
 E car.level[3]
 E kiln.one_profile
 L kiln.unserved_share[2]
 G load.served[2]
 L load.shift[1]
 L load.shift[2]
 L load.shift[3]
 E power.balance[0]
 E power.balance[1]
 E power.balance[2]
 E power.balance[3]
 E van.level[0]
 E van.level[1]
 E van.level[2]
 E van.level[3]
COLUMNS
 car.charge[0] car.level[0] -1
 car.charge[0] power.balance[0] -1
 car.charge[1] car.level[1] -1
 car.charge[1] power.balance[1] -1
 car.charge[2] car.level[2] -1
 car.charge[2] power.balance[2] -1
 car.charge[3] car.level[3] -1
 car.charge[3] power.balance[3] -1
 car.discharge[0] car.level[0] 1
 car.discharge[0] power.balance[0] 1
 car.discharge[1] car.level[1] 1
 car.discharge[1] power.balance[1] 1
 car.discharge[2] car.level[2] 1
 car.discharge[2] power.balance[2] 1
 car.discharge[3] car.level[3] 1
 car.discharge[3] power.balance[3] 1
 car.level[0] car.level[0] 1
 car.level[0] car.level[1] -1
 car.level[1] car.level[1] 1
 car.level[1] car.level[2] -1
 car.level[2] car.level[2] 1
 car.level[2] car.level[3] -1
 car.level[3] car.level[3] 1
 marker 'MARKER' 'INTORG'
 kiln.profile_early kiln.one_profile 1
 kiln.profile_early power.balance[0] -2
 kiln.profile_early power.balance[1] -2
 kiln.profile_late cost 1
 kiln.profile_late kiln.one_profile 1
 kiln.profile_late kiln.unserved_share[2] -2
 kiln.profile_late power.balance[2] -2
 kiln.profile_late power.balance[3] -2
 marker 'MARKER' 'INTEND'
 kiln.unserved[0] power.balance[0] 1
 kiln.unserved[1] power.balance[1] 1
 kiln.unserved[2] cost 5
 kiln.unserved[2] kiln.unserved_share[2] 1
 kiln.unserved[2] power.balance[2] 1
 kiln.unserved[3] power.balance[3] 1
 load.curtailed[0] cost 0.4
 load.curtailed[0] power.balance[0] 1
 load.curtailed[1] cost 0.4
 load.curtailed[1] power.balance[1] 1
 load.curtailed[2] cost 0.4
 load.curtailed[2] load.served[2] -1
 load.curtailed[2] power.balance[2] 1
 load.curtailed[3] cost 0.4
 load.curtailed[3] power.balance[3] 1
 load.unserved[0] power.balance[0] 1
 load.unserved[1] power.balance[1] 1
 load.unserved[2] cost 5
 load.unserved[2] load.served[2] -1
 load.unserved[2] power.balance[2] 1
 load.unserved[3] power.balance[3] 1
 load.waiting[0] cost 0.01
 load.waiting[0] load.shift[1] -1
 load.waiting[0] power.balance[0] 1
 load.waiting[0] power.balance[1] -1
 load.waiting[1] cost 0.01
 load.waiting[1] load.served[2] 1
 load.waiting[1] load.shift[1] 1
 load.waiting[1] load.shift[2] -1
 load.waiting[1] power.balance[1] 1
 load.waiting[1] power.balance[2] -1
 load.waiting[2] cost 0.01
 load.waiting[2] load.served[2] -1
 load.waiting[2] load.shift[2] 1
 load.waiting[2] load.shift[3] -1
 load.waiting[2] power.balance[2] 1
 load.waiting[2] power.balance[3] -1
 load.waiting[3] cost 0.01
 load.waiting[3] load.shift[3] 1
 load.waiting[3] power.balance[3] 1
 utility.import[0] cost 0.3
 utility.import[0] power.balance[0] 1
 utility.import[1] cost 0.3
 utility.import[1] power.balance[1] 1
 utility.import[2] cost 0.3
 utility.import[2] power.balance[2] 1
 utility.import[3] cost 0.3
 utility.import[3] power.balance[3] 1
 van.charge[0] power.balance[0] -1
 van.charge[0] van.level[0] -1
 van.charge[1] power.balance[1] -1
 van.charge[1] van.level[1] -1
 van.charge[2] power.balance[2] -1
 van.charge[2] van.level[2] -1
 van.charge[3] power.balance[3] -1
 van.charge[3] van.level[3] -1
 van.level[0] van.level[0] 1
 van.level[0] van.level[1] -1
 van.level[1] van.level[1] 1
 van.level[1] van.level[2] -1
 van.level[2] van.level[2] 1
 van.level[2] van.level[3] -1
 van.level[3] van.level[3] 1
RHS
 rhs car.level[0] 20
 rhs car.level[2] -3
 rhs kiln.one_profile 1
 rhs load.served[2] -4
 rhs load.shift[1] 1.5
 rhs load.shift[2] 1
 rhs load.shift[3] 0.5
 rhs power.balance[0] 4
 rhs power.balance[1] 6
 rhs power.balance[2] 4
 rhs power.balance[3] 2
 rhs van.level[0] 20
 rhs van.level[1] -3
BOUNDS
 UP bound car.charge[0] 4
 UP bound car.charge[1] 4
 FX bound car.charge[2] 0
 UP bound car.charge[3] 4
 UP bound car.discharge[0] 4
 UP bound car.discharge[1] 4
 FX bound car.discharge[2] 0
 UP bound car.discharge[3] 4
 LO bound car.level[0] 15
 UP bound car.level[0] 20
 LO bound car.level[1] 19
 UP bound car.level[1] 20
 LO bound car.level[2] 16
 UP bound car.level[2] 20
 FX bound car.level[3] 20
 UP bound kiln.profile_early 1
 UP bound kiln.profile_late 1
 FX bound kiln.unserved[0] 0
 FX bound kiln.unserved[1] 0
 FX bound kiln.unserved[3] 0
 UP bound load.curtailed[0] 0.4
 UP bound load.curtailed[1] 0.6
 UP bound load.curtailed[2] 0.4
 UP bound load.curtailed[3] 0.2
 FX bound load.unserved[0] 0
 FX bound load.unserved[1] 0
 UP bound load.unserved[2] 4
 FX bound load.unserved[3] 0
 UP bound load.waiting[0] 1
 FX bound load.waiting[3] 0
 FX bound utility.import[2] 0
 UP bound van.charge[0] 2
 FX bound van.charge[1] 0
 UP bound van.charge[2] 2
 UP bound van.charge[3] 2
 FX bound van.level[0] 20
 FX bound van.level[1] 17
 FX bound van.level[2] 19
 FX bound van.level[3] 20
ENDATA
