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
 G car.min_level[0]
 G car.min_level[1]
 G load.served[1]
 L load.shift[1]
 E power.balance[0]
 E power.balance[1]
 E van.level[0]
 E van.level[1]
COLUMNS
 car.below[0] cost 10
 car.below[0] car.min_level[0] 1
 car.below[1] cost 10
 car.below[1] car.min_level[1] 1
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
 car.level[0] car.min_level[0] 1
 car.level[1] car.level[1] 1
 car.level[1] car.min_level[1] 1
 kiln.unserved[0] power.balance[0] 1
 kiln.unserved[1] cost 5
 kiln.unserved[1] power.balance[1] 1
 load.curtailed[0] cost 0.4
 load.curtailed[0] power.balance[0] 1
 load.curtailed[1] cost 0.4
 load.curtailed[1] load.served[1] -1
 load.curtailed[1] power.balance[1] 1
 load.unserved[0] power.balance[0] 1
 load.unserved[1] cost 5
 load.unserved[1] load.served[1] -1
 load.unserved[1] power.balance[1] 1
 load.waiting[0] cost 0.01
 load.waiting[0] load.served[1] 1
 load.waiting[0] load.shift[1] -1
 load.waiting[0] power.balance[0] 1
 load.waiting[0] power.balance[1] -1
 load.waiting[1] cost 0.01
 load.waiting[1] load.served[1] -1
 load.waiting[1] load.shift[1] 1
 load.waiting[1] power.balance[1] 1
 utility.import[0] cost 0.3
 utility.import[0] power.balance[0] 1
 utility.import[1] cost 0.3
 utility.import[1] power.balance[1] 1
 van.charge[0] power.balance[0] -1
 van.charge[0] van.level[0] -1
 van.charge[1] power.balance[1] -1
 van.charge[1] van.level[1] -1
 van.level[0] van.level[0] 1
 van.level[0] van.level[1] -1
 van.level[1] van.level[1] 1
RHS
 rhs car.level[0] 12
 rhs car.level[1] -3
 rhs car.min_level[0] 16
 rhs car.min_level[1] 13
 rhs load.served[1] -4
 rhs load.shift[1] 1
 rhs power.balance[0] 9
 rhs power.balance[1] 4
 rhs van.level[0] 17
BOUNDS
 UP bound car.charge[0] 4
 FX bound car.charge[1] 0
 UP bound car.discharge[0] 4
 FX bound car.discharge[1] 0
 UP bound car.level[0] 20
 UP bound car.level[1] 20
 FX bound kiln.unserved[0] 0
 FX bound kiln.unserved[1] 0
 UP bound load.curtailed[0] 0.6
 UP bound load.curtailed[1] 0.4
 FX bound load.unserved[0] 0
 UP bound load.unserved[1] 4
 UP bound load.waiting[0] 2.5
 FX bound load.waiting[1] 0
 FX bound utility.import[1] 0
 FX bound van.charge[0] 0
 UP bound van.charge[1] 2
 FX bound van.level[0] 17
 FX bound van.level[1] 19
ENDATA
