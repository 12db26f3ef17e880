* exclude battery.charge[0] battery.discharge[0]
* exclude battery.charge[1] battery.discharge[1]
* exclude battery.charge[2] battery.discharge[2]
* exclude reservoir.charge[0] reservoir.discharge[0]
* exclude reservoir.charge[1] reservoir.discharge[1]
* exclude reservoir.charge[2] reservoir.discharge[2]
* exclude utility.import[0] utility.export[0]
* exclude utility.import[1] utility.export[1]
* exclude utility.import[2] utility.export[2]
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
 L battery.energy_down_end[0]
 L battery.energy_down_end[1]
 L battery.energy_down_end[2]
 L battery.energy_down_start[1]
 L battery.energy_down_start[2]
 G battery.energy_up_end[0]
 G battery.energy_up_end[1]
 G battery.energy_up_end[2]
 G battery.energy_up_start[1]
 G battery.energy_up_start[2]
 L battery.final_max[2]
 G battery.final_min[2]
 L battery.footroom[0]
 L battery.footroom[1]
 L battery.footroom[2]
 L battery.headroom[0]
 L battery.headroom[1]
 L battery.headroom[2]
 E battery.level[0]
 E battery.level[1]
 E battery.level[2]
 L engine.capacity[1]
 L engine.capacity[2]
 G engine.footroom[0]
 G engine.footroom[1]
 G engine.footroom[2]
 G engine.footroom_on[0]
 G engine.footroom_on[1]
 G engine.footroom_on[2]
 L engine.headroom[0]
 L engine.headroom[1]
 L engine.headroom[2]
 L engine.min_down[0]
 L engine.min_down[1]
 L engine.min_down[2]
 G engine.min_load[0]
 G engine.min_load[1]
 G engine.min_load[2]
 L engine.min_up[0]
 L engine.min_up[1]
 L engine.min_up[2]
 L engine.ramp_down[0]
 L engine.ramp_down[1]
 L engine.ramp_down[2]
 L engine.ramp_up[0]
 L engine.ramp_up[1]
 L engine.ramp_up[2]
 L engine.start_limit[1]
 L engine.start_limit[2]
 L engine.stop_limit[1]
 E engine.switching[0]
 E engine.switching[1]
 E engine.switching[2]
 G load.min_energy
 L load.ramp_up[1]
 L load.ramp_up[2]
 E market.position[0]
 E market.position[1]
 E market.position[2]
 E market.reserve_down[0]
 E market.reserve_down[1]
 E market.reserve_down[2]
 L market.reserve_down_room[0]
 L market.reserve_down_room[1]
 L market.reserve_down_room[2]
 E market.reserve_up[0]
 E market.reserve_up[1]
 E market.reserve_up[2]
 L market.reserve_up_room[0]
 L market.reserve_up_room[1]
 L market.reserve_up_room[2]
 E power.balance[0]
 E power.balance[1]
 E power.balance[2]
 L reservoir.final_max[2]
 G reservoir.final_min[2]
 E reservoir.level[0]
 E reservoir.level[1]
 E reservoir.level[2]
COLUMNS
 battery.charge[0] battery.footroom[0] 1
 battery.charge[0] battery.headroom[0] -1
 battery.charge[0] battery.level[0] -0.9
 battery.charge[0] power.balance[0] -1
 battery.charge[1] battery.footroom[1] 1
 battery.charge[1] battery.headroom[1] -1
 battery.charge[1] battery.level[1] -0.9
 battery.charge[1] power.balance[1] -1
 battery.charge[2] battery.footroom[2] 1
 battery.charge[2] battery.headroom[2] -1
 battery.charge[2] battery.level[2] -0.9
 battery.charge[2] power.balance[2] -1
 battery.discharge[0] battery.footroom[0] -1
 battery.discharge[0] battery.headroom[0] 1
 battery.discharge[0] battery.level[0] 1.25
 battery.discharge[0] power.balance[0] 1
 battery.discharge[1] battery.footroom[1] -1
 battery.discharge[1] battery.headroom[1] 1
 battery.discharge[1] battery.level[1] 1.25
 battery.discharge[1] power.balance[1] 1
 battery.discharge[2] battery.footroom[2] -1
 battery.discharge[2] battery.headroom[2] 1
 battery.discharge[2] battery.level[2] 1.25
 battery.discharge[2] power.balance[2] 1
 battery.final_missed[0] cost 2000
 battery.final_missed[1] cost 2000
 battery.final_missed[2] cost 2000
 battery.final_missed[2] battery.final_max[2] -1
 battery.final_missed[2] battery.final_min[2] 1
 battery.level[0] battery.energy_down_end[0] 1
 battery.level[0] battery.energy_down_start[1] 1
 battery.level[0] battery.energy_up_end[0] 1
 battery.level[0] battery.energy_up_start[1] 1
 battery.level[0] battery.level[0] 1
 battery.level[0] battery.level[1] -1
 battery.level[1] battery.energy_down_end[1] 1
 battery.level[1] battery.energy_down_start[2] 1
 battery.level[1] battery.energy_up_end[1] 1
 battery.level[1] battery.energy_up_start[2] 1
 battery.level[1] battery.level[1] 1
 battery.level[1] battery.level[2] -1
 battery.level[2] battery.energy_down_end[2] 1
 battery.level[2] battery.energy_up_end[2] 1
 battery.level[2] battery.final_max[2] 1
 battery.level[2] battery.final_min[2] 1
 battery.level[2] battery.level[2] 1
 battery.reserve_down[0] battery.energy_down_end[0] 0.9
 battery.reserve_down[0] battery.footroom[0] 1
 battery.reserve_down[0] market.reserve_down[0] 1
 battery.reserve_down[0] market.reserve_down_room[0] 1
 battery.reserve_down[1] battery.energy_down_end[1] 0.9
 battery.reserve_down[1] battery.energy_down_start[1] 0.9
 battery.reserve_down[1] battery.footroom[1] 1
 battery.reserve_down[1] market.reserve_down[1] 1
 battery.reserve_down[1] market.reserve_down_room[1] 1
 battery.reserve_down[2] battery.energy_down_end[2] 0.9
 battery.reserve_down[2] battery.energy_down_start[2] 0.9
 battery.reserve_down[2] battery.footroom[2] 1
 battery.reserve_down[2] market.reserve_down[2] 1
 battery.reserve_down[2] market.reserve_down_room[2] 1
 battery.reserve_up[0] battery.energy_up_end[0] -1.25
 battery.reserve_up[0] battery.headroom[0] 1
 battery.reserve_up[0] market.reserve_up[0] 1
 battery.reserve_up[0] market.reserve_up_room[0] 1
 battery.reserve_up[1] battery.energy_up_end[1] -1.25
 battery.reserve_up[1] battery.energy_up_start[1] -1.25
 battery.reserve_up[1] battery.headroom[1] 1
 battery.reserve_up[1] market.reserve_up[1] 1
 battery.reserve_up[1] market.reserve_up_room[1] 1
 battery.reserve_up[2] battery.energy_up_end[2] -1.25
 battery.reserve_up[2] battery.energy_up_start[2] -1.25
 battery.reserve_up[2] battery.headroom[2] 1
 battery.reserve_up[2] market.reserve_up[2] 1
 battery.reserve_up[2] market.reserve_up_room[2] 1
 marker 'MARKER' 'INTORG'
 engine.on[0] engine.footroom_on[0] -4
 engine.on[0] engine.min_down[0] 1
 engine.on[0] engine.min_load[0] -4
 engine.on[0] engine.min_up[0] -1
 engine.on[0] engine.ramp_down[0] 1
 engine.on[0] engine.ramp_down[1] -4
 engine.on[0] engine.ramp_up[0] -4
 engine.on[0] engine.ramp_up[1] 1
 engine.on[0] engine.switching[0] -1
 engine.on[0] engine.switching[1] 1
 engine.on[1] engine.capacity[1] -10
 engine.on[1] engine.footroom_on[1] -4
 engine.on[1] engine.headroom[1] -10
 engine.on[1] engine.min_down[1] 1
 engine.on[1] engine.min_load[1] -4
 engine.on[1] engine.min_up[1] -1
 engine.on[1] engine.ramp_down[1] 1
 engine.on[1] engine.ramp_down[2] -4
 engine.on[1] engine.ramp_up[1] -4
 engine.on[1] engine.ramp_up[2] 1
 engine.on[1] engine.start_limit[1] -10
 engine.on[1] engine.stop_limit[1] -10
 engine.on[1] engine.switching[1] -1
 engine.on[1] engine.switching[2] 1
 engine.on[2] engine.capacity[2] -10
 engine.on[2] engine.footroom_on[2] -4
 engine.on[2] engine.headroom[2] -10
 engine.on[2] engine.min_down[2] 1
 engine.on[2] engine.min_load[2] -4
 engine.on[2] engine.min_up[2] -1
 engine.on[2] engine.ramp_down[2] 1
 engine.on[2] engine.ramp_up[2] -4
 engine.on[2] engine.start_limit[2] -10
 engine.on[2] engine.switching[2] -1
 marker 'MARKER' 'INTEND'
 engine.output[0] cost 0.15
 engine.output[0] engine.footroom[0] 1
 engine.output[0] engine.footroom_on[0] 1
 engine.output[0] engine.headroom[0] 1
 engine.output[0] engine.min_load[0] 1
 engine.output[0] engine.ramp_down[0] -1
 engine.output[0] engine.ramp_down[1] 1
 engine.output[0] engine.ramp_up[0] 1
 engine.output[0] engine.ramp_up[1] -1
 engine.output[0] power.balance[0] 1
 engine.output[1] cost 0.15
 engine.output[1] engine.capacity[1] 1
 engine.output[1] engine.footroom[1] 1
 engine.output[1] engine.footroom_on[1] 1
 engine.output[1] engine.headroom[1] 1
 engine.output[1] engine.min_load[1] 1
 engine.output[1] engine.ramp_down[1] -1
 engine.output[1] engine.ramp_down[2] 1
 engine.output[1] engine.ramp_up[1] 1
 engine.output[1] engine.ramp_up[2] -1
 engine.output[1] engine.start_limit[1] 1
 engine.output[1] engine.stop_limit[1] 1
 engine.output[1] power.balance[1] 1
 engine.output[2] cost 0.15
 engine.output[2] engine.capacity[2] 1
 engine.output[2] engine.footroom[2] 1
 engine.output[2] engine.footroom_on[2] 1
 engine.output[2] engine.headroom[2] 1
 engine.output[2] engine.min_load[2] 1
 engine.output[2] engine.ramp_down[2] -1
 engine.output[2] engine.ramp_up[2] 1
 engine.output[2] engine.start_limit[2] 1
 engine.output[2] power.balance[2] 1
 engine.reserve_down[0] engine.footroom[0] -1
 engine.reserve_down[0] engine.footroom_on[0] -1
 engine.reserve_down[0] market.reserve_down[0] 1
 engine.reserve_down[0] market.reserve_down_room[0] 1
 engine.reserve_down[1] engine.footroom[1] -1
 engine.reserve_down[1] engine.footroom_on[1] -1
 engine.reserve_down[1] market.reserve_down[1] 1
 engine.reserve_down[1] market.reserve_down_room[1] 1
 engine.reserve_down[2] engine.footroom[2] -1
 engine.reserve_down[2] engine.footroom_on[2] -1
 engine.reserve_down[2] market.reserve_down[2] 1
 engine.reserve_down[2] market.reserve_down_room[2] 1
 engine.reserve_up[0] engine.headroom[0] 1
 engine.reserve_up[0] market.reserve_up[0] 1
 engine.reserve_up[0] market.reserve_up_room[0] 1
 engine.reserve_up[1] engine.headroom[1] 1
 engine.reserve_up[1] market.reserve_up[1] 1
 engine.reserve_up[1] market.reserve_up_room[1] 1
 engine.reserve_up[2] engine.headroom[2] 1
 engine.reserve_up[2] market.reserve_up[2] 1
 engine.reserve_up[2] market.reserve_up_room[2] 1
 engine.start[0] engine.min_up[0] 1
 engine.start[0] engine.min_up[1] 1
 engine.start[0] engine.min_up[2] 1
 engine.start[0] engine.switching[0] 1
 engine.start[1] engine.min_up[1] 1
 engine.start[1] engine.min_up[2] 1
 engine.start[1] engine.start_limit[1] 6
 engine.start[1] engine.switching[1] 1
 engine.start[2] engine.min_up[2] 1
 engine.start[2] engine.start_limit[2] 6
 engine.start[2] engine.switching[2] 1
 engine.stop[0] engine.min_down[0] 1
 engine.stop[0] engine.switching[0] -1
 engine.stop[1] engine.min_down[1] 1
 engine.stop[1] engine.switching[1] -1
 engine.stop[2] engine.min_down[2] 1
 engine.stop[2] engine.stop_limit[1] 6
 engine.stop[2] engine.switching[2] -1
 load.energy_missed cost 2000
 load.energy_missed load.min_energy 1
 load.moved[0] load.min_energy 1
 load.moved[0] load.ramp_up[1] -1
 load.moved[0] power.balance[0] -1
 load.moved[1] load.min_energy 1
 load.moved[1] load.ramp_up[1] 1
 load.moved[1] load.ramp_up[2] -1
 load.moved[1] power.balance[1] -1
 load.moved[2] load.min_energy 1
 load.moved[2] load.ramp_up[2] 1
 load.moved[2] power.balance[2] -1
 market.long[0] cost -0.099998
 market.long[0] market.position[0] -1
 market.long[1] cost -0.099998
 market.long[1] market.position[1] -1
 market.long[2] cost -0.099998
 market.long[2] market.position[2] -1
 market.purchase[0] cost 0.200001
 market.purchase[0] market.position[0] 1
 market.purchase[1] cost 0.200001
 market.purchase[1] market.position[1] 1
 market.purchase[2] cost 0.200001
 market.purchase[2] market.position[2] 1
 market.reserve_down_missed[0] cost 1500
 market.reserve_down_missed[0] market.reserve_down[0] 1
 market.reserve_down_missed[1] cost 1500
 market.reserve_down_missed[1] market.reserve_down[1] 1
 market.reserve_down_missed[2] cost 1500
 market.reserve_down_missed[2] market.reserve_down[2] 1
 market.reserve_up_missed[0] cost 1500
 market.reserve_up_missed[0] market.reserve_up[0] 1
 market.reserve_up_missed[1] cost 1500
 market.reserve_up_missed[1] market.reserve_up[1] 1
 market.reserve_up_missed[2] cost 1500
 market.reserve_up_missed[2] market.reserve_up[2] 1
 market.sale[0] cost -0.199999
 market.sale[0] market.position[0] -1
 market.sale[1] cost -0.199999
 market.sale[1] market.position[1] -1
 market.sale[2] cost -0.199999
 market.sale[2] market.position[2] -1
 market.short[0] cost 0.300002
 market.short[0] market.position[0] 1
 market.short[1] cost 0.300002
 market.short[1] market.position[1] 1
 market.short[2] cost 0.300002
 market.short[2] market.position[2] 1
 power.long[0] cost 10000
 power.long[0] power.balance[0] -1
 power.long[1] cost 10000
 power.long[1] power.balance[1] -1
 power.long[2] cost 10000
 power.long[2] power.balance[2] -1
 power.short[0] cost 10000
 power.short[0] power.balance[0] 1
 power.short[1] cost 10000
 power.short[1] power.balance[1] 1
 power.short[2] cost 10000
 power.short[2] power.balance[2] 1
 reservoir.charge[0] power.balance[0] -1
 reservoir.charge[0] reservoir.level[0] -1
 reservoir.charge[1] power.balance[1] -1
 reservoir.charge[1] reservoir.level[1] -1
 reservoir.charge[2] power.balance[2] -1
 reservoir.charge[2] reservoir.level[2] -1
 reservoir.discharge[0] power.balance[0] 1
 reservoir.discharge[0] reservoir.level[0] 1
 reservoir.discharge[1] power.balance[1] 1
 reservoir.discharge[1] reservoir.level[1] 1
 reservoir.discharge[2] power.balance[2] 1
 reservoir.discharge[2] reservoir.level[2] 1
 reservoir.final_missed[0] cost 2000
 reservoir.final_missed[1] cost 2000
 reservoir.final_missed[2] cost 2000
 reservoir.final_missed[2] reservoir.final_max[2] -1
 reservoir.final_missed[2] reservoir.final_min[2] 1
 reservoir.level[0] reservoir.level[0] 1
 reservoir.level[0] reservoir.level[1] -1
 reservoir.level[1] reservoir.level[1] 1
 reservoir.level[1] reservoir.level[2] -1
 reservoir.level[2] reservoir.final_max[2] 1
 reservoir.level[2] reservoir.final_min[2] 1
 reservoir.level[2] reservoir.level[2] 1
 utility.export[0] market.position[0] 1
 utility.export[0] market.reserve_down_room[0] -1
 utility.export[0] market.reserve_up_room[0] 1
 utility.export[0] power.balance[0] -1
 utility.export[1] market.position[1] 1
 utility.export[1] market.reserve_down_room[1] -1
 utility.export[1] market.reserve_up_room[1] 1
 utility.export[1] power.balance[1] -1
 utility.export[2] market.position[2] 1
 utility.export[2] market.reserve_down_room[2] -1
 utility.export[2] market.reserve_up_room[2] 1
 utility.export[2] power.balance[2] -1
 utility.import[0] market.position[0] -1
 utility.import[0] market.reserve_down_room[0] 1
 utility.import[0] market.reserve_up_room[0] -1
 utility.import[0] power.balance[0] 1
 utility.import[1] market.position[1] -1
 utility.import[1] market.reserve_down_room[1] 1
 utility.import[1] market.reserve_up_room[1] -1
 utility.import[1] power.balance[1] 1
 utility.import[2] market.position[2] -1
 utility.import[2] market.reserve_down_room[2] 1
 utility.import[2] market.reserve_up_room[2] -1
 utility.import[2] power.balance[2] 1
RHS
 rhs battery.energy_down_end[0] 10
 rhs battery.energy_down_end[1] 10
 rhs battery.energy_down_end[2] 10
 rhs battery.energy_down_start[1] 10
 rhs battery.energy_down_start[2] 10
 rhs battery.final_max[2] 5
 rhs battery.final_min[2] 5
 rhs battery.footroom[0] 4
 rhs battery.footroom[1] 4
 rhs battery.footroom[2] 4
 rhs battery.headroom[0] 4
 rhs battery.headroom[1] 4
 rhs battery.headroom[2] 4
 rhs battery.level[0] 4
 rhs engine.min_down[0] 1
 rhs engine.min_down[1] 1
 rhs engine.min_down[2] 1
 rhs engine.ramp_up[0] 3
 rhs engine.switching[0] -1
 rhs load.min_energy -0.5
 rhs load.ramp_up[2] 1
 rhs market.position[0] 1
 rhs market.position[1] 1
 rhs market.position[2] 1
 rhs market.reserve_down[0] 0.25
 rhs market.reserve_down[1] 0.25
 rhs market.reserve_down[2] 0.25
 rhs market.reserve_down_room[0] 12
 rhs market.reserve_down_room[1] 12
 rhs market.reserve_down_room[2] 12
 rhs market.reserve_up[0] 0.5
 rhs market.reserve_up[1] 0.5
 rhs market.reserve_up[2] 0.5
 rhs market.reserve_up_room[0] 15
 rhs market.reserve_up_room[1] 15
 rhs market.reserve_up_room[2] 15
 rhs power.balance[0] 4
 rhs power.balance[1] 6
 rhs power.balance[2] 6
 rhs reservoir.final_max[2] 10
 rhs reservoir.final_min[2] 10
 rhs reservoir.level[0] 19
BOUNDS
 UP bound battery.charge[0] 4
 UP bound battery.charge[1] 4
 UP bound battery.charge[2] 4
 UP bound battery.discharge[0] 4
 UP bound battery.discharge[1] 4
 UP bound battery.discharge[2] 4
 UP bound battery.level[0] 10
 UP bound battery.level[1] 10
 UP bound battery.level[2] 10
 UP bound battery.reserve_down[0] 6.666666667
 UP bound battery.reserve_up[0] 3.2
 UP bound engine.on[0] 1
 UP bound engine.on[1] 1
 UP bound engine.on[2] 1
 FX bound engine.output[0] 0
 UP bound engine.reserve_down[0] 0.75
 UP bound engine.reserve_down[1] 0.75
 UP bound engine.reserve_down[2] 0.75
 UP bound engine.reserve_up[0] 0.75
 UP bound engine.reserve_up[1] 0.75
 UP bound engine.reserve_up[2] 0.75
 FX bound engine.start[0] 0
 UP bound engine.start[1] 1
 UP bound engine.start[2] 1
 UP bound engine.stop[0] 1
 UP bound engine.stop[1] 1
 UP bound engine.stop[2] 1
 LO bound load.moved[0] -1
 UP bound load.moved[0] 1
 LO bound load.moved[1] -1.5
 UP bound load.moved[1] 1.5
 LO bound load.moved[2] -1.5
 UP bound load.moved[2] 1.5
 UP bound market.purchase[0] 8
 UP bound market.purchase[1] 8
 UP bound market.purchase[2] 8
 UP bound market.sale[0] 8
 UP bound market.sale[1] 8
 UP bound market.sale[2] 8
 UP bound reservoir.charge[0] 5
 UP bound reservoir.charge[1] 5
 UP bound reservoir.charge[2] 5
 UP bound reservoir.discharge[0] 5
 UP bound reservoir.discharge[1] 5
 UP bound reservoir.discharge[2] 5
 UP bound reservoir.level[0] 20
 UP bound reservoir.level[1] 20
 UP bound reservoir.level[2] 20
 UP bound utility.export[0] 15
 UP bound utility.export[1] 15
 UP bound utility.export[2] 15
 UP bound utility.import[0] 12
 UP bound utility.import[1] 12
 UP bound utility.import[2] 12
ENDATA
