* exclude lossy.forward[0] lossy.backward[0]
* exclude lossy.forward[1] lossy.backward[1]
* pro rata sun.output[0] side 1 way 3 party 0
* tie-break backup.output 0.5
* tie-break lossy.backward 0.01
* tie-break lossy.forward 0.01
* tie-break utility.import 1
NAME gridwright
ROWS
 N cost
 L constraints.cable[0]
 L constraints.cable[1]
 L constraints.land[0]
 E east.balance[0]
 E east.balance[1]
 G limits.firm_capacity_0[1]
 G limits.max_emissions
 G limits.min_renewable_share
 E north.balance[0]
 E north.balance[1]
 E south.balance[0]
 E south.balance[1]
 E spare.cycle[0]
 E spare.cycle[1]
COLUMNS
 backup.output[0] cost 0.4
 backup.output[0] limits.max_emissions -0.7
 backup.output[0] limits.min_renewable_share -0.3
 backup.output[0] south.balance[0] 1
 backup.output[1] cost 0.4
 backup.output[1] limits.max_emissions -0.7
 backup.output[1] limits.min_renewable_share -0.3
 backup.output[1] south.balance[1] 1
 limits.max_emissions_shortfall cost 14.28571429
 limits.max_emissions_shortfall limits.max_emissions 1
 limits.min_renewable_share_shortfall cost 10
 limits.min_renewable_share_shortfall limits.min_renewable_share 1
 lossy.backward[0] cost 0.01
 lossy.backward[0] east.balance[0] 0.9
 lossy.backward[0] limits.min_renewable_share -0.07
 lossy.backward[0] south.balance[0] -1
 lossy.backward[1] cost 0.01
 lossy.backward[1] east.balance[1] 0.9
 lossy.backward[1] limits.min_renewable_share -0.07
 lossy.backward[1] south.balance[1] -1
 lossy.forward[0] cost 0.01
 lossy.forward[0] east.balance[0] -1
 lossy.forward[0] limits.min_renewable_share -0.07
 lossy.forward[0] south.balance[0] 0.9
 lossy.forward[1] cost 0.01
 lossy.forward[1] east.balance[1] -1
 lossy.forward[1] limits.min_renewable_share -0.07
 lossy.forward[1] south.balance[1] 0.9
 main.flow[0] north.balance[0] -1
 main.flow[0] south.balance[0] 1
 main.flow[0] spare.cycle[0] 0.4
 main.flow[1] north.balance[1] -1
 main.flow[1] south.balance[1] 1
 main.flow[1] spare.cycle[1] 0.4
 spare.flow[0] north.balance[0] 1
 spare.flow[0] south.balance[0] -1
 spare.flow[0] spare.cycle[0] 1
 spare.flow[1] north.balance[1] 1
 spare.flow[1] south.balance[1] -1
 spare.flow[1] spare.cycle[1] 1
 spare.open_angle[0] spare.cycle[0] 1
 spare.open_angle[1] spare.cycle[1] 1
 sun.output[0] constraints.cable[0] 0.5
 sun.output[0] limits.min_renewable_share 0.7
 sun.output[0] north.balance[0] 1
 sun.output[1] constraints.cable[1] 0.5
 sun.output[1] limits.min_renewable_share 0.7
 sun.output[1] north.balance[1] 1
 utility.import[0] cost 50.3
 utility.import[0] constraints.cable[0] 1
 utility.import[0] east.balance[0] 1
 utility.import[0] limits.max_emissions -0.4
 utility.import[0] limits.min_renewable_share -0.3
 utility.import[1] cost 10.3
 utility.import[1] constraints.cable[1] 1
 utility.import[1] east.balance[1] 1
 utility.import[1] limits.max_emissions -0.4
 utility.import[1] limits.min_renewable_share -0.3
 constant cost 8
RHS
 rhs constraints.cable[0] 7
 rhs constraints.cable[1] 7
 rhs constraints.land[0] 10
 rhs limits.firm_capacity_0[1] -2
 rhs limits.max_emissions -5
 rhs south.balance[0] 6
 rhs south.balance[1] 8
BOUNDS
 UP bound backup.output[0] 10
 UP bound backup.output[1] 10
 UP bound lossy.backward[0] 10
 UP bound lossy.backward[1] 10
 UP bound lossy.forward[0] 10
 UP bound lossy.forward[1] 10
 LO bound main.flow[0] -5
 UP bound main.flow[0] 5
 LO bound main.flow[1] -5
 UP bound main.flow[1] 5
 FX bound spare.flow[0] 0
 LO bound spare.flow[1] -2
 UP bound spare.flow[1] 2
 MI bound spare.open_angle[0]
 FX bound spare.open_angle[1] 0
 UP bound sun.output[0] 10
 UP bound sun.output[1] 5
 FX bound constant 1
ENDATA
