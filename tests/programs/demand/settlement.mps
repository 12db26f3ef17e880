* exclude car.charge[0] car.discharge[0]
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
 L car.charge_above_plan[0]
 L car.charge_below_plan[0]
 L car.discharge_above_plan[0]
 L car.discharge_below_plan[0]
 E car.level[0]
 G car.min_level[0]
 L kiln.unserved_above_plan[0]
 L load.curtailed_above_plan[0]
 L load.unserved_above_plan[0]
 L load.waiting_above_plan[0]
 L load.waiting_below_plan[0]
 E power.balance[0]
 L van.charge_above_plan[0]
 L van.charge_below_plan[0]
 E van.level[0]
COLUMNS
 car.below[0] cost 10
 car.below[0] car.min_level[0] 1
 car.charge[0] car.charge_above_plan[0] 1
 car.charge[0] car.charge_below_plan[0] -1
 car.charge[0] car.level[0] -1
 car.charge[0] power.balance[0] -1
 car.charge_deviation[0] cost 100
 car.charge_deviation[0] car.charge_above_plan[0] -1
 car.charge_deviation[0] car.charge_below_plan[0] -1
 car.discharge[0] car.discharge_above_plan[0] 1
 car.discharge[0] car.discharge_below_plan[0] -1
 car.discharge[0] car.level[0] 1
 car.discharge[0] power.balance[0] 1
 car.discharge_deviation[0] cost 100
 car.discharge_deviation[0] car.discharge_above_plan[0] -1
 car.discharge_deviation[0] car.discharge_below_plan[0] -1
 car.level[0] car.level[0] 1
 car.level[0] car.min_level[0] 1
 kiln.unserved[0] kiln.unserved_above_plan[0] 1
 kiln.unserved[0] power.balance[0] 1
 kiln.unserved_deviation[0] cost 500
 kiln.unserved_deviation[0] kiln.unserved_above_plan[0] -1
 load.curtailed[0] cost 0.4
 load.curtailed[0] load.curtailed_above_plan[0] 1
 load.curtailed[0] power.balance[0] 1
 load.curtailed_deviation[0] cost 500
 load.curtailed_deviation[0] load.curtailed_above_plan[0] -1
 load.unserved[0] load.unserved_above_plan[0] 1
 load.unserved[0] power.balance[0] 1
 load.unserved_deviation[0] cost 500
 load.unserved_deviation[0] load.unserved_above_plan[0] -1
 load.waiting[0] cost 0.01
 load.waiting[0] load.waiting_above_plan[0] 1
 load.waiting[0] load.waiting_below_plan[0] -1
 load.waiting[0] power.balance[0] 1
 load.waiting_deviation[0] cost 100
 load.waiting_deviation[0] load.waiting_above_plan[0] -1
 load.waiting_deviation[0] load.waiting_below_plan[0] -1
 utility.import[0] cost 0.3
 utility.import[0] power.balance[0] 1
 van.charge[0] power.balance[0] -1
 van.charge[0] van.charge_above_plan[0] 1
 van.charge[0] van.charge_below_plan[0] -1
 van.charge[0] van.level[0] -1
 van.charge_deviation[0] cost 100
 van.charge_deviation[0] van.charge_above_plan[0] -1
 van.charge_deviation[0] van.charge_below_plan[0] -1
 van.level[0] van.level[0] 1
RHS
 rhs car.charge_above_plan[0] 1
 rhs car.charge_below_plan[0] -1
 rhs car.discharge_above_plan[0] 1
 rhs car.discharge_below_plan[0] -1
 rhs car.level[0] 12
 rhs car.min_level[0] 16
 rhs kiln.unserved_above_plan[0] 1
 rhs load.curtailed_above_plan[0] 1
 rhs load.unserved_above_plan[0] 1
 rhs load.waiting_above_plan[0] 1
 rhs load.waiting_below_plan[0] -1
 rhs power.balance[0] 9
 rhs van.charge_above_plan[0] 1
 rhs van.charge_below_plan[0] -1
 rhs van.level[0] 17
BOUNDS
 UP bound car.charge[0] 4
 UP bound car.discharge[0] 4
 UP bound car.level[0] 20
 FX bound kiln.unserved[0] 0
 UP bound load.curtailed[0] 0.6
 FX bound load.unserved[0] 0
 UP bound load.waiting[0] 2.5
 FX bound van.charge[0] 0
 FX bound van.level[0] 17
ENDATA
