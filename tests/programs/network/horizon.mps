* exclude lossy.forward[0] lossy.backward[0]
* exclude lossy.forward[1] lossy.backward[1]
* exclude lossy.forward[2] lossy.backward[2]
* exclude lossy.forward[3] lossy.backward[3]
* exclude utility.import[0] limits.self_sufficient[0]
* exclude utility.import[1] limits.self_sufficient[1]
* exclude utility.import[2] limits.self_sufficient[2]
* exclude utility.import[3] limits.self_sufficient[3]
* pro rata sun.output[0] side 1 way 3 party 0
* tie-break backup.output 0.5
* tie-break lossy.backward 0.01
* tie-break lossy.forward 0.01
* tie-break utility.import 1
NAME gridwright
ROWS
 N cost
 L backup.capacity[0]
 L backup.capacity[1]
 L backup.capacity[2]
 L backup.capacity[3]
 L constraints.cable[0]
 L constraints.cable[1]
 L constraints.cable[2]
 L constraints.cable[3]
 L constraints.land[0]
 E east.balance[0]
 E east.balance[1]
 E east.balance[2]
 E east.balance[3]
 G limits.firm_capacity_0[2]
 G limits.max_emissions
 G limits.min_renewable_share
 G limits.min_self_sufficient_hours
 L lossy.backward_limit[0]
 L lossy.backward_limit[1]
 L lossy.backward_limit[2]
 L lossy.backward_limit[3]
 L lossy.forward_limit[0]
 L lossy.forward_limit[1]
 L lossy.forward_limit[2]
 L lossy.forward_limit[3]
 E north.balance[0]
 E north.balance[1]
 E north.balance[2]
 E north.balance[3]
 E south.balance[0]
 E south.balance[1]
 E south.balance[2]
 E south.balance[3]
 E spare.cycle[0]
 E spare.cycle[1]
 E spare.cycle[2]
 E spare.cycle[3]
 L sun.capacity[1]
 L sun.capacity[2]
COLUMNS
 backup.output[0] cost 0.4
 backup.output[0] backup.capacity[0] 1
 backup.output[0] limits.max_emissions -0.7
 backup.output[0] limits.min_renewable_share -0.3
 backup.output[0] south.balance[0] 1
 backup.output[1] cost 0.4
 backup.output[1] backup.capacity[1] 1
 backup.output[1] limits.max_emissions -0.7
 backup.output[1] limits.min_renewable_share -0.3
 backup.output[1] south.balance[1] 1
 backup.output[2] cost 0.4
 backup.output[2] backup.capacity[2] 1
 backup.output[2] limits.max_emissions -0.7
 backup.output[2] limits.min_renewable_share -0.3
 backup.output[2] south.balance[2] 1
 backup.output[3] cost 0.4
 backup.output[3] backup.capacity[3] 1
 backup.output[3] limits.max_emissions -0.7
 backup.output[3] limits.min_renewable_share -0.3
 backup.output[3] south.balance[3] 1
 backup.size_added cost 0.5
 backup.size_added backup.capacity[0] -1
 backup.size_added backup.capacity[1] -1
 backup.size_added backup.capacity[2] -1
 backup.size_added backup.capacity[3] -1
 backup.size_added constraints.land[0] 1
 backup.size_added limits.firm_capacity_0[2] 1
 marker 'MARKER' 'INTORG'
 limits.self_sufficient[0] limits.min_self_sufficient_hours 1
 limits.self_sufficient[1] limits.min_self_sufficient_hours 1
 limits.self_sufficient[2] limits.min_self_sufficient_hours 1
 limits.self_sufficient[3] limits.min_self_sufficient_hours 1
 marker 'MARKER' 'INTEND'
 lossy.backward[0] cost 0.01
 lossy.backward[0] east.balance[0] 0.9
 lossy.backward[0] limits.min_renewable_share -0.07
 lossy.backward[0] lossy.backward_limit[0] 1
 lossy.backward[0] south.balance[0] -1
 lossy.backward[1] cost 0.01
 lossy.backward[1] east.balance[1] 0.9
 lossy.backward[1] limits.min_renewable_share -0.07
 lossy.backward[1] lossy.backward_limit[1] 1
 lossy.backward[1] south.balance[1] -1
 lossy.backward[2] cost 0.01
 lossy.backward[2] east.balance[2] 0.9
 lossy.backward[2] limits.min_renewable_share -0.07
 lossy.backward[2] lossy.backward_limit[2] 1
 lossy.backward[2] south.balance[2] -1
 lossy.backward[3] cost 0.01
 lossy.backward[3] east.balance[3] 0.9
 lossy.backward[3] limits.min_renewable_share -0.07
 lossy.backward[3] lossy.backward_limit[3] 1
 lossy.backward[3] south.balance[3] -1
 lossy.forward[0] cost 0.01
 lossy.forward[0] east.balance[0] -1
 lossy.forward[0] limits.min_renewable_share -0.07
 lossy.forward[0] lossy.forward_limit[0] 1
 lossy.forward[0] south.balance[0] 0.9
 lossy.forward[1] cost 0.01
 lossy.forward[1] east.balance[1] -1
 lossy.forward[1] limits.min_renewable_share -0.07
 lossy.forward[1] lossy.forward_limit[1] 1
 lossy.forward[1] south.balance[1] 0.9
 lossy.forward[2] cost 0.01
 lossy.forward[2] east.balance[2] -1
 lossy.forward[2] limits.min_renewable_share -0.07
 lossy.forward[2] lossy.forward_limit[2] 1
 lossy.forward[2] south.balance[2] 0.9
 lossy.forward[3] cost 0.01
 lossy.forward[3] east.balance[3] -1
 lossy.forward[3] limits.min_renewable_share -0.07
 lossy.forward[3] lossy.forward_limit[3] 1
 lossy.forward[3] south.balance[3] 0.9
 lossy.size_added cost 0.1
 lossy.size_added lossy.backward_limit[0] -1
 lossy.size_added lossy.backward_limit[1] -1
 lossy.size_added lossy.backward_limit[2] -1
 lossy.size_added lossy.backward_limit[3] -1
 lossy.size_added lossy.forward_limit[0] -1
 lossy.size_added lossy.forward_limit[1] -1
 lossy.size_added lossy.forward_limit[2] -1
 lossy.size_added lossy.forward_limit[3] -1
 main.flow[0] north.balance[0] -1
 main.flow[0] south.balance[0] 1
 main.flow[0] spare.cycle[0] 0.4
 main.flow[1] north.balance[1] -1
 main.flow[1] south.balance[1] 1
 main.flow[1] spare.cycle[1] 0.4
 main.flow[2] north.balance[2] -1
 main.flow[2] south.balance[2] 1
 main.flow[2] spare.cycle[2] 0.4
 main.flow[3] north.balance[3] -1
 main.flow[3] south.balance[3] 1
 main.flow[3] spare.cycle[3] 0.4
 spare.flow[0] north.balance[0] 1
 spare.flow[0] south.balance[0] -1
 spare.flow[0] spare.cycle[0] 1
 spare.flow[1] north.balance[1] 1
 spare.flow[1] south.balance[1] -1
 spare.flow[1] spare.cycle[1] 1
 spare.flow[2] north.balance[2] 1
 spare.flow[2] south.balance[2] -1
 spare.flow[2] spare.cycle[2] 1
 spare.flow[3] north.balance[3] 1
 spare.flow[3] south.balance[3] -1
 spare.flow[3] spare.cycle[3] 1
 spare.open_angle[0] spare.cycle[0] 1
 spare.open_angle[1] spare.cycle[1] 1
 spare.open_angle[2] spare.cycle[2] 1
 spare.open_angle[3] spare.cycle[3] 1
 sun.output[0] constraints.cable[0] 0.5
 sun.output[0] limits.min_renewable_share 0.7
 sun.output[0] north.balance[0] 1
 sun.output[1] constraints.cable[1] 0.5
 sun.output[1] limits.min_renewable_share 0.7
 sun.output[1] north.balance[1] 1
 sun.output[1] sun.capacity[1] 1
 sun.output[2] constraints.cable[2] 0.5
 sun.output[2] limits.min_renewable_share 0.7
 sun.output[2] north.balance[2] 1
 sun.output[2] sun.capacity[2] 1
 sun.output[3] constraints.cable[3] 0.5
 sun.output[3] limits.min_renewable_share 0.7
 sun.output[3] north.balance[3] 1
 sun.size_added cost 1
 sun.size_added constraints.land[0] 1
 sun.size_added sun.capacity[1] -1
 sun.size_added sun.capacity[2] -0.5
 utility.import[0] cost 0.3
 utility.import[0] constraints.cable[0] 1
 utility.import[0] east.balance[0] 1
 utility.import[0] limits.max_emissions -0.4
 utility.import[0] limits.min_renewable_share -0.3
 utility.import[1] cost 0.3
 utility.import[1] constraints.cable[1] 1
 utility.import[1] east.balance[1] 1
 utility.import[1] limits.max_emissions -0.4
 utility.import[1] limits.min_renewable_share -0.3
 utility.import[2] cost 0.3
 utility.import[2] constraints.cable[2] 1
 utility.import[2] east.balance[2] 1
 utility.import[2] limits.max_emissions -0.4
 utility.import[2] limits.min_renewable_share -0.3
 utility.import[3] cost 0.3
 utility.import[3] constraints.cable[3] 1
 utility.import[3] east.balance[3] 1
 utility.import[3] limits.max_emissions -0.4
 utility.import[3] limits.min_renewable_share -0.3
RHS
 rhs constraints.cable[0] 7
 rhs constraints.cable[1] 7
 rhs constraints.cable[2] 7
 rhs constraints.cable[3] 7
 rhs constraints.land[0] 30
 rhs limits.firm_capacity_0[2] 8
 rhs limits.max_emissions -10
 rhs limits.min_self_sufficient_hours 2
 rhs south.balance[0] 4
 rhs south.balance[1] 6
 rhs south.balance[2] 8
 rhs south.balance[3] 2
BOUNDS
 UP bound limits.self_sufficient[0] 1
 UP bound limits.self_sufficient[1] 1
 UP bound limits.self_sufficient[2] 1
 UP bound limits.self_sufficient[3] 1
 LO bound main.flow[0] -5
 UP bound main.flow[0] 5
 LO bound main.flow[1] -5
 UP bound main.flow[1] 5
 LO bound main.flow[2] -5
 UP bound main.flow[2] 5
 LO bound main.flow[3] -5
 UP bound main.flow[3] 5
 LO bound spare.flow[0] -2
 UP bound spare.flow[0] 2
 FX bound spare.flow[1] 0
 LO bound spare.flow[2] -2
 UP bound spare.flow[2] 2
 LO bound spare.flow[3] -2
 UP bound spare.flow[3] 2
 FX bound spare.open_angle[0] 0
 MI bound spare.open_angle[1]
 FX bound spare.open_angle[2] 0
 FX bound spare.open_angle[3] 0
 FX bound sun.output[0] 0
 FX bound sun.output[3] 0
ENDATA
