* exclude set_up.size_added set_up.size_skipped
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
 L continuous.capacity[0]
 L continuous.capacity[1]
 L continuous.capacity[2]
 L continuous.capacity[3]
 E power.balance[0]
 E power.balance[1]
 E power.balance[2]
 E power.balance[3]
 L set_up.capacity[0]
 L set_up.capacity[1]
 L set_up.capacity[2]
 L set_up.capacity[3]
 L units.capacity[0]
 L units.capacity[1]
 L units.capacity[2]
 L units.capacity[3]
COLUMNS
 aged.output[0] power.balance[0] 1
 aged.output[1] power.balance[1] 1
 aged.output[2] power.balance[2] 1
 aged.output[3] power.balance[3] 1
 continuous.output[0] continuous.capacity[0] 1
 continuous.output[0] power.balance[0] 1
 continuous.output[1] continuous.capacity[1] 1
 continuous.output[1] power.balance[1] 1
 continuous.output[2] continuous.capacity[2] 1
 continuous.output[2] power.balance[2] 1
 continuous.output[3] continuous.capacity[3] 1
 continuous.output[3] power.balance[3] 1
 continuous.size_added cost 2
 continuous.size_added continuous.capacity[0] -1
 continuous.size_added continuous.capacity[1] -1
 continuous.size_added continuous.capacity[2] -1
 continuous.size_added continuous.capacity[3] -1
 given.output[0] cost 0.5
 given.output[0] power.balance[0] 1
 given.output[1] cost 0.5
 given.output[1] power.balance[1] 1
 given.output[2] cost 0.5
 given.output[2] power.balance[2] 1
 given.output[3] cost 0.5
 given.output[3] power.balance[3] 1
 set_up.output[0] power.balance[0] 1
 set_up.output[0] set_up.capacity[0] 1
 set_up.output[1] power.balance[1] 1
 set_up.output[1] set_up.capacity[1] 1
 set_up.output[2] power.balance[2] 1
 set_up.output[2] set_up.capacity[2] 1
 set_up.output[3] power.balance[3] 1
 set_up.output[3] set_up.capacity[3] 1
 set_up.size_added cost 1
 set_up.size_added set_up.capacity[0] -1
 set_up.size_added set_up.capacity[1] -1
 set_up.size_added set_up.capacity[2] -1
 set_up.size_added set_up.capacity[3] -1
 marker 'MARKER' 'INTORG'
 set_up.size_skipped cost -5
 marker 'MARKER' 'INTEND'
 units.output[0] power.balance[0] 1
 units.output[0] units.capacity[0] 1
 units.output[1] power.balance[1] 1
 units.output[1] units.capacity[1] 1
 units.output[2] power.balance[2] 1
 units.output[2] units.capacity[2] 1
 units.output[3] power.balance[3] 1
 units.output[3] units.capacity[3] 1
 marker 'MARKER' 'INTORG'
 units.size_added cost 2
 units.size_added units.capacity[0] -2
 units.size_added units.capacity[1] -2
 units.size_added units.capacity[2] -2
 units.size_added units.capacity[3] -2
 marker 'MARKER' 'INTEND'
 constant cost 12.5
RHS
 rhs continuous.capacity[0] 1
 rhs continuous.capacity[1] 1
 rhs continuous.capacity[2] 1
 rhs continuous.capacity[3] 1
 rhs power.balance[0] 4
 rhs power.balance[1] 6
 rhs power.balance[2] 8
 rhs power.balance[3] 2
BOUNDS
 UP bound aged.output[0] 5
 UP bound aged.output[1] 5
 UP bound aged.output[2] 5
 UP bound aged.output[3] 5
 UP bound continuous.size_added 8
 UP bound given.output[0] 2
 UP bound given.output[1] 2
 UP bound given.output[2] 2
 UP bound given.output[3] 2
 UP bound set_up.size_skipped 1
 LO bound units.size_added 1
 UP bound units.size_added 3
 FX bound constant 1
ENDATA
