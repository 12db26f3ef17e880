* exclude car.charge[0] car.discharge[0]
* exclude car.charge[1] car.discharge[1]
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
 E kiln.one_profile
 L kiln.unserved_share[0]
 G load.served[0]
 L load.shift[1]
 E power.balance[0]
 E power.balance[1]
COLUMNS
 car.charge[0] car.level[0] -1
 car.charge[0] power.balance[0] -1
 car.charge[1] car.level[1] -1
 car.charge[1] power.balance[1] -1
 car.discharge[0] car.level[0] 1
 car.discharge[0] power.balance[0] 1
 car.discharge[1] car.level[1] 1
 car.discharge[1] power.balance[1] 1
 car.level[0] car.level[0] 1
 car.level[0] car.level[1] -1
 car.level[1] car.level[0] -1
 car.level[1] car.level[1] 1
 marker 'MARKER' 'INTORG'
 kiln.profile_early kiln.one_profile 1
 kiln.profile_late cost 0.5
 kiln.profile_late kiln.one_profile 1
 kiln.profile_late kiln.unserved_share[0] -2
 kiln.profile_late power.balance[0] -2
 kiln.profile_late power.balance[1] -2
 marker 'MARKER' 'INTEND'
 kiln.unserved[0] cost 5
 kiln.unserved[0] kiln.unserved_share[0] 1
 kiln.unserved[0] power.balance[0] 1
 kiln.unserved[1] power.balance[1] 1
 load.curtailed[0] cost 0.4
 load.curtailed[0] load.served[0] -1
 load.curtailed[0] power.balance[0] 1
 load.curtailed[1] cost 0.4
 load.curtailed[1] power.balance[1] 1
 load.unserved[0] cost 5
 load.unserved[0] load.served[0] -1
 load.unserved[0] power.balance[0] 1
 load.unserved[1] power.balance[1] 1
 load.waiting[0] cost 0.01
 load.waiting[0] load.served[0] -1
 load.waiting[0] load.shift[1] -1
 load.waiting[0] power.balance[0] 1
 load.waiting[0] power.balance[1] -1
 load.waiting[1] cost 0.01
 load.waiting[1] load.shift[1] 1
 load.waiting[1] power.balance[1] 1
 utility.import[0] cost 0.3
 utility.import[0] power.balance[0] 1
 utility.import[1] cost 0.3
 utility.import[1] power.balance[1] 1
 van.charge[0] power.balance[0] -1
 van.charge[1] power.balance[1] -1
RHS
 rhs car.level[0] -3
 rhs kiln.one_profile 1
 rhs load.served[0] -4
 rhs load.shift[1] 0.5
 rhs power.balance[0] 4
 rhs power.balance[1] 2
BOUNDS
 FX bound car.charge[0] 0
 UP bound car.charge[1] 4
 FX bound car.discharge[0] 0
 UP bound car.discharge[1] 4
 LO bound car.level[0] 16
 UP bound car.level[0] 20
 FX bound car.level[1] 20
 UP bound kiln.profile_early 1
 UP bound kiln.profile_late 1
 FX bound kiln.unserved[1] 0
 UP bound load.curtailed[0] 0.4
 UP bound load.curtailed[1] 0.2
 UP bound load.unserved[0] 4
 FX bound load.unserved[1] 0
 UP bound load.waiting[0] 1
 FX bound load.waiting[1] 0
 FX bound utility.import[0] 0
 FX bound van.charge[0] 2
 FX bound van.charge[1] 1
ENDATA
