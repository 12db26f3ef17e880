* pro rata aged.output[0] side 1 way 2 party 0
* pro rata continuous.output[0] side 1 way 2 party 0
* pro rata set_up.output[0] side 1 way 2 party 0
* pro rata units.output[0] side 1 way 2 party 0
* tie-break aged.output 0.05
* tie-break continuous.output 0.05
* tie-break given.output 0.5
* tie-break set_up.output 0.05
* tie-break units.output 0.05
NAME gridwright
ROWS
 N cost
 E power.balance[0]
 E power.balance[1]
COLUMNS
 aged.output[0] power.balance[0] 1
 aged.output[1] power.balance[1] 1
 continuous.output[0] power.balance[0] 1
 continuous.output[1] power.balance[1] 1
 given.output[0] cost 0.5
 given.output[0] power.balance[0] 1
 given.output[1] cost 0.5
 given.output[1] power.balance[1] 1
 set_up.output[0] power.balance[0] 1
 set_up.output[1] power.balance[1] 1
 units.output[0] power.balance[0] 1
 units.output[1] power.balance[1] 1
 constant cost 22.25
RHS
 rhs power.balance[0] 6
 rhs power.balance[1] 8
BOUNDS
 UP bound aged.output[0] 5
 UP bound aged.output[1] 5
 UP bound continuous.output[0] 9
 UP bound continuous.output[1] 9
 UP bound given.output[0] 2
 UP bound given.output[1] 2
 UP bound set_up.output[0] 10
 UP bound set_up.output[1] 10
 UP bound units.output[0] 6
 UP bound units.output[1] 6
 FX bound constant 1
ENDATA
