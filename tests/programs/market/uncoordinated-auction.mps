* exclude battery.charge[0] battery.discharge[0]
* exclude battery.charge[1] battery.discharge[1]
* exclude battery.charge[2] battery.discharge[2]
* exclude battery.charge[3] battery.discharge[3]
* exclude reservoir.charge[0] reservoir.discharge[0]
* exclude reservoir.charge[1] reservoir.discharge[1]
* exclude reservoir.charge[2] reservoir.discharge[2]
* exclude reservoir.charge[3] reservoir.discharge[3]
* exclude utility.import[0] utility.export[0]
* exclude utility.import[1] utility.export[1]
* exclude utility.import[2] utility.export[2]
* exclude utility.import[3] utility.export[3]
* tie-break battery.charge 1
* tie-break battery.discharge 1
* tie-break engine.output 0.5
* tie-break reservoir.charge 1
* tie-break reservoir.discharge 1
* tie-break utility.export -0.2
* tie-break utility.import 1
NAME gridwright
ROWS
 N cost
 E battery.level[0]
 E battery.level[1]
 E battery.level[2]
 E battery.level[3]
 L engine.capacity[0]
 L engine.capacity[2]
 L engine.capacity[3]
 L engine.min_down[0]
 L engine.min_down[1]
 L engine.min_down[2]
 L engine.min_down[3]
 G engine.min_load[0]
 G engine.min_load[1]
 G engine.min_load[2]
 G engine.min_load[3]
 L engine.min_up[0]
 L engine.min_up[1]
 L engine.min_up[2]
 L engine.min_up[3]
 L engine.ramp_down[1]
 L engine.ramp_down[2]
 L engine.ramp_down[3]
 L engine.ramp_up[1]
 L engine.ramp_up[2]
 L engine.ramp_up[3]
 L engine.start_limit[2]
 L engine.start_limit[3]
 L engine.stop_limit[0]
 L engine.stop_limit[2]
 E engine.switching[0]
 E engine.switching[1]
 E engine.switching[2]
 E engine.switching[3]
 E load.one_profile
 E power.balance[0]
 E power.balance[1]
 E power.balance[2]
 E power.balance[3]
 E reservoir.final[3]
 E reservoir.level[0]
 E reservoir.level[1]
 E reservoir.level[2]
 E reservoir.level[3]
COLUMNS
 battery.charge[0] battery.level[0] -0.9
 battery.charge[0] power.balance[0] -1
 battery.charge[1] battery.level[1] -0.9
 battery.charge[1] power.balance[1] -1
 battery.charge[2] battery.level[2] -0.9
 battery.charge[2] power.balance[2] -1
 battery.charge[3] battery.level[3] -0.9
 battery.charge[3] power.balance[3] -1
 battery.discharge[0] battery.level[0] 1.25
 battery.discharge[0] power.balance[0] 1
 battery.discharge[1] battery.level[1] 1.25
 battery.discharge[1] power.balance[1] 1
 battery.discharge[2] battery.level[2] 1.25
 battery.discharge[2] power.balance[2] 1
 battery.discharge[3] battery.level[3] 1.25
 battery.discharge[3] power.balance[3] 1
 battery.level[0] battery.level[0] 1
 battery.level[0] battery.level[1] -1
 battery.level[1] battery.level[1] 1
 battery.level[1] battery.level[2] -1
 battery.level[2] battery.level[2] 1
 battery.level[2] battery.level[3] -1
 battery.level[3] battery.level[0] -1
 battery.level[3] battery.level[3] 1
 marker 'MARKER' 'INTORG'
 engine.on[0] engine.capacity[0] -10
 engine.on[0] engine.min_down[0] 1
 engine.on[0] engine.min_load[0] -4
 engine.on[0] engine.min_up[0] -1
 engine.on[0] engine.ramp_down[1] -4
 engine.on[0] engine.ramp_up[1] 1
 engine.on[0] engine.stop_limit[0] -10
 engine.on[0] engine.switching[0] -1
 engine.on[0] engine.switching[1] 1
 engine.on[1] engine.min_down[1] 1
 engine.on[1] engine.min_load[1] -4
 engine.on[1] engine.min_up[1] -1
 engine.on[1] engine.ramp_down[1] 1
 engine.on[1] engine.ramp_down[2] -4
 engine.on[1] engine.ramp_up[1] -4
 engine.on[1] engine.ramp_up[2] 1
 engine.on[1] engine.switching[1] -1
 engine.on[1] engine.switching[2] 1
 engine.on[2] engine.capacity[2] -10
 engine.on[2] engine.min_down[2] 1
 engine.on[2] engine.min_load[2] -4
 engine.on[2] engine.min_up[2] -1
 engine.on[2] engine.ramp_down[2] 1
 engine.on[2] engine.ramp_down[3] -4
 engine.on[2] engine.ramp_up[2] -4
 engine.on[2] engine.ramp_up[3] 1
 engine.on[2] engine.start_limit[2] -10
 engine.on[2] engine.stop_limit[2] -10
 engine.on[2] engine.switching[2] -1
 engine.on[2] engine.switching[3] 1
 engine.on[3] engine.capacity[3] -10
 engine.on[3] engine.min_down[3] 1
 engine.on[3] engine.min_load[3] -4
 engine.on[3] engine.min_up[3] -1
 engine.on[3] engine.ramp_down[3] 1
 engine.on[3] engine.ramp_up[3] -4
 engine.on[3] engine.start_limit[3] -10
 engine.on[3] engine.switching[3] -1
 marker 'MARKER' 'INTEND'
 engine.output[0] cost 0.15
 engine.output[0] engine.capacity[0] 1
 engine.output[0] engine.min_load[0] 1
 engine.output[0] engine.ramp_down[1] 1
 engine.output[0] engine.ramp_up[1] -1
 engine.output[0] engine.stop_limit[0] 1
 engine.output[0] power.balance[0] 1
 engine.output[1] cost 0.15
 engine.output[1] engine.min_load[1] 1
 engine.output[1] engine.ramp_down[1] -1
 engine.output[1] engine.ramp_down[2] 1
 engine.output[1] engine.ramp_up[1] 1
 engine.output[1] engine.ramp_up[2] -1
 engine.output[1] power.balance[1] 1
 engine.output[2] cost 0.15
 engine.output[2] engine.capacity[2] 1
 engine.output[2] engine.min_load[2] 1
 engine.output[2] engine.ramp_down[2] -1
 engine.output[2] engine.ramp_down[3] 1
 engine.output[2] engine.ramp_up[2] 1
 engine.output[2] engine.ramp_up[3] -1
 engine.output[2] engine.start_limit[2] 1
 engine.output[2] engine.stop_limit[2] 1
 engine.output[2] power.balance[2] 1
 engine.output[3] cost 0.15
 engine.output[3] engine.capacity[3] 1
 engine.output[3] engine.min_load[3] 1
 engine.output[3] engine.ramp_down[3] -1
 engine.output[3] engine.ramp_up[3] 1
 engine.output[3] engine.start_limit[3] 1
 engine.output[3] power.balance[3] 1
 engine.start[0] engine.min_up[0] 1
 engine.start[0] engine.min_up[1] 1
 engine.start[0] engine.min_up[2] 1
 engine.start[0] engine.switching[0] 1
 engine.start[1] engine.min_up[1] 1
 engine.start[1] engine.min_up[2] 1
 engine.start[1] engine.min_up[3] 1
 engine.start[1] engine.switching[1] 1
 engine.start[2] engine.min_up[2] 1
 engine.start[2] engine.min_up[3] 1
 engine.start[2] engine.start_limit[2] 6
 engine.start[2] engine.switching[2] 1
 engine.start[3] engine.min_up[3] 1
 engine.start[3] engine.start_limit[3] 6
 engine.start[3] engine.switching[3] 1
 engine.stop[0] engine.min_down[0] 1
 engine.stop[0] engine.switching[0] -1
 engine.stop[1] engine.min_down[1] 1
 engine.stop[1] engine.stop_limit[0] 6
 engine.stop[1] engine.switching[1] -1
 engine.stop[2] engine.min_down[2] 1
 engine.stop[2] engine.switching[2] -1
 engine.stop[3] engine.min_down[3] 1
 engine.stop[3] engine.stop_limit[2] 6
 engine.stop[3] engine.switching[3] -1
 marker 'MARKER' 'INTORG'
 load.profile_early load.one_profile 1
 load.profile_early power.balance[0] -6
 load.profile_early power.balance[1] -6
 load.profile_early power.balance[2] -2
 load.profile_early power.balance[3] -2
 load.profile_late cost 1
 load.profile_late load.one_profile 1
 load.profile_late power.balance[0] -2
 load.profile_late power.balance[1] -4
 load.profile_late power.balance[2] -6
 load.profile_late power.balance[3] -6
 marker 'MARKER' 'INTEND'
 power.exchange[0] cost 0.2
 power.exchange[0] power.balance[0] 1
 power.exchange[1] cost 0.2
 power.exchange[1] power.balance[1] 1
 power.exchange[2] cost 0.2
 power.exchange[2] power.balance[2] 1
 power.exchange[3] cost 0.2
 power.exchange[3] power.balance[3] 1
 reservoir.charge[0] power.balance[0] -1
 reservoir.charge[0] reservoir.level[0] -1
 reservoir.charge[1] power.balance[1] -1
 reservoir.charge[1] reservoir.level[1] -1
 reservoir.charge[2] power.balance[2] -1
 reservoir.charge[2] reservoir.level[2] -1
 reservoir.charge[3] power.balance[3] -1
 reservoir.charge[3] reservoir.level[3] -1
 reservoir.discharge[0] power.balance[0] 1
 reservoir.discharge[0] reservoir.level[0] 1
 reservoir.discharge[1] power.balance[1] 1
 reservoir.discharge[1] reservoir.level[1] 1
 reservoir.discharge[2] power.balance[2] 1
 reservoir.discharge[2] reservoir.level[2] 1
 reservoir.discharge[3] power.balance[3] 1
 reservoir.discharge[3] reservoir.level[3] 1
 reservoir.level[0] reservoir.level[0] 1
 reservoir.level[0] reservoir.level[1] -1
 reservoir.level[1] reservoir.level[1] 1
 reservoir.level[1] reservoir.level[2] -1
 reservoir.level[2] reservoir.level[2] 1
 reservoir.level[2] reservoir.level[3] -1
 reservoir.level[3] reservoir.final[3] 1
 reservoir.level[3] reservoir.level[3] 1
 utility.export[0] cost -0.2
 utility.export[0] power.balance[0] -1
 utility.export[1] cost -0.2
 utility.export[1] power.balance[1] -1
 utility.export[2] cost -0.2
 utility.export[2] power.balance[2] -1
 utility.export[3] cost -0.2
 utility.export[3] power.balance[3] -1
 utility.import[0] cost 0.2
 utility.import[0] power.balance[0] 1
 utility.import[1] cost 0.2
 utility.import[1] power.balance[1] 1
 utility.import[2] cost 0.2
 utility.import[2] power.balance[2] 1
 utility.import[3] cost 0.2
 utility.import[3] power.balance[3] 1
RHS
 rhs engine.min_down[0] 1
 rhs engine.min_down[1] 1
 rhs engine.min_down[2] 1
 rhs engine.min_down[3] 1
 rhs load.one_profile 1
 rhs reservoir.final[3] 10
 rhs reservoir.level[0] 10
BOUNDS
 UP bound battery.charge[0] 4
 UP bound battery.charge[1] 4
 UP bound battery.charge[2] 4
 UP bound battery.charge[3] 4
 UP bound battery.discharge[0] 4
 UP bound battery.discharge[1] 4
 UP bound battery.discharge[2] 4
 UP bound battery.discharge[3] 4
 UP bound battery.level[0] 10
 UP bound battery.level[1] 10
 UP bound battery.level[2] 10
 UP bound battery.level[3] 10
 UP bound engine.on[0] 1
 UP bound engine.on[1] 1
 UP bound engine.on[2] 1
 UP bound engine.on[3] 1
 FX bound engine.output[1] 0
 FX bound engine.start[0] 0
 UP bound engine.start[1] 1
 UP bound engine.start[2] 1
 UP bound engine.start[3] 1
 UP bound engine.stop[0] 1
 UP bound engine.stop[1] 1
 UP bound engine.stop[2] 1
 UP bound engine.stop[3] 1
 UP bound load.profile_early 1
 UP bound load.profile_late 1
 MI bound power.exchange[0]
 MI bound power.exchange[1]
 MI bound power.exchange[2]
 MI bound power.exchange[3]
 UP bound reservoir.charge[0] 5
 UP bound reservoir.charge[1] 5
 UP bound reservoir.charge[2] 5
 UP bound reservoir.charge[3] 5
 UP bound reservoir.discharge[0] 5
 UP bound reservoir.discharge[1] 5
 UP bound reservoir.discharge[2] 5
 UP bound reservoir.discharge[3] 5
 UP bound reservoir.level[0] 20
 UP bound reservoir.level[1] 20
 UP bound reservoir.level[2] 20
 UP bound reservoir.level[3] 20
 UP bound utility.export[0] 15
 UP bound utility.export[1] 15
 UP bound utility.export[2] 15
 UP bound utility.export[3] 15
 UP bound utility.import[0] 12
 UP bound utility.import[1] 12
 UP bound utility.import[2] 12
 UP bound utility.import[3] 12
ENDATA
