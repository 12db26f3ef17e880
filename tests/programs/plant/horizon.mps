* exclude part_load.idle[0] part_load.on[0]
* exclude part_load.idle[1] part_load.on[1]
* exclude part_load.idle[2] part_load.on[2]
* exclude part_load.idle[3] part_load.on[3]
* exclude part_load.online[0] part_load.off[0]
* exclude part_load.online[1] part_load.off[1]
* exclude part_load.online[2] part_load.off[2]
* exclude part_load.online[3] part_load.off[3]
* exclude part_load.room1[0] part_load.piece2[0]
* exclude part_load.room1[1] part_load.piece2[1]
* exclude part_load.room1[2] part_load.piece2[2]
* exclude part_load.room1[3] part_load.piece2[3]
* pro rata wind.output[0] side 1 way 2 party 0
* tie-break engine.output 0.5
* tie-break fuel.output 0.5
* tie-break heat.spill 0.01
* tie-break part_load.output 0.01
* tie-break part_load.piece1 0.01
* tie-break part_load.piece2 0.02
* tie-break turbine.condensing 0.01
* tie-break turbine.output_heat 0.01
* tie-break wind.output 0.05
NAME gridwright
ROWS
 N cost
 L engine.capacity[0]
 L engine.capacity[1]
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
 L engine.overhaul1[2]
 L engine.overhaul1[3]
 L engine.ramp_down[1]
 L engine.ramp_down[2]
 L engine.ramp_down[3]
 L engine.ramp_up[1]
 L engine.ramp_up[2]
 L engine.ramp_up[3]
 L engine.start_limit[1]
 L engine.start_limit[2]
 L engine.start_limit[3]
 L engine.stop_limit[0]
 L engine.stop_limit[1]
 L engine.stop_limit[2]
 E engine.switching[0]
 E engine.switching[1]
 E engine.switching[2]
 E engine.switching[3]
 L fuel.annual_limit
 E gas.balance[0]
 E gas.balance[1]
 E gas.balance[2]
 E gas.balance[3]
 E heat.balance[0]
 E heat.balance[1]
 E heat.balance[2]
 E heat.balance[3]
 L part_load.capacity[0]
 L part_load.capacity[1]
 L part_load.capacity[2]
 L part_load.capacity[3]
 E part_load.curve[0]
 E part_load.curve[1]
 E part_load.curve[2]
 E part_load.curve[3]
 L part_load.min_down[0]
 L part_load.min_down[1]
 L part_load.min_down[2]
 L part_load.min_down[3]
 G part_load.min_load[0]
 G part_load.min_load[1]
 G part_load.min_load[2]
 G part_load.min_load[3]
 L part_load.min_up[0]
 L part_load.min_up[1]
 L part_load.min_up[2]
 L part_load.min_up[3]
 E part_load.room1[0]
 E part_load.room1[1]
 E part_load.room1[2]
 E part_load.room1[3]
 E part_load.split[0]
 E part_load.split[1]
 E part_load.split[2]
 E part_load.split[3]
 E part_load.state[0]
 E part_load.state[1]
 E part_load.state[2]
 E part_load.state[3]
 E part_load.switching[0]
 E part_load.switching[1]
 E part_load.switching[2]
 E part_load.switching[3]
 L part_load.width1[0]
 L part_load.width1[1]
 L part_load.width1[2]
 L part_load.width1[3]
 L part_load.width2[0]
 L part_load.width2[1]
 L part_load.width2[2]
 L part_load.width2[3]
 E power.balance[0]
 E power.balance[1]
 E power.balance[2]
 E power.balance[3]
 L turbine.back_pressure[0]
 L turbine.back_pressure[1]
 L turbine.back_pressure[2]
 L turbine.back_pressure[3]
COLUMNS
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
 engine.on[1] engine.capacity[1] -10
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
 engine.on[2] engine.min_down[2] 1
 engine.on[2] engine.min_load[2] -4
 engine.on[2] engine.min_up[2] -1
 engine.on[2] engine.overhaul1[2] 1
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
 engine.on[3] engine.overhaul1[3] 1
 engine.on[3] engine.ramp_down[3] 1
 engine.on[3] engine.ramp_up[3] -4
 engine.on[3] engine.start_limit[3] -10
 engine.on[3] engine.switching[3] -1
 marker 'MARKER' 'INTEND'
 engine.output[0] cost 0.3
 engine.output[0] engine.capacity[0] 1
 engine.output[0] engine.min_load[0] 1
 engine.output[0] engine.ramp_down[1] 1
 engine.output[0] engine.ramp_up[1] -1
 engine.output[0] engine.stop_limit[0] 1
 engine.output[0] power.balance[0] 1
 engine.output[1] cost 0.3
 engine.output[1] engine.capacity[1] 1
 engine.output[1] engine.min_load[1] 1
 engine.output[1] engine.ramp_down[1] -1
 engine.output[1] engine.ramp_down[2] 1
 engine.output[1] engine.ramp_up[1] 1
 engine.output[1] engine.ramp_up[2] -1
 engine.output[1] engine.start_limit[1] 1
 engine.output[1] engine.stop_limit[1] 1
 engine.output[1] power.balance[1] 1
 engine.output[2] cost 0.3
 engine.output[2] engine.capacity[2] 1
 engine.output[2] engine.min_load[2] 1
 engine.output[2] engine.ramp_down[2] -1
 engine.output[2] engine.ramp_down[3] 1
 engine.output[2] engine.ramp_up[2] 1
 engine.output[2] engine.ramp_up[3] -1
 engine.output[2] engine.start_limit[2] 1
 engine.output[2] engine.stop_limit[2] 1
 engine.output[2] power.balance[2] 1
 engine.output[3] cost 0.3
 engine.output[3] engine.capacity[3] 1
 engine.output[3] engine.min_load[3] 1
 engine.output[3] engine.ramp_down[3] -1
 engine.output[3] engine.ramp_up[3] 1
 engine.output[3] engine.start_limit[3] 1
 engine.output[3] power.balance[3] 1
 marker 'MARKER' 'INTORG'
 engine.overhaul1[0] cost 0
 engine.overhaul1[1] engine.overhaul1[2] -1
 engine.overhaul1[2] engine.overhaul1[2] 1
 engine.overhaul1[2] engine.overhaul1[3] -1
 engine.overhaul1[3] engine.overhaul1[3] 1
 marker 'MARKER' 'INTEND'
 engine.start[0] cost 2
 engine.start[0] engine.min_up[0] 1
 engine.start[0] engine.min_up[1] 1
 engine.start[0] engine.switching[0] 1
 engine.start[1] cost 2
 engine.start[1] engine.min_up[1] 1
 engine.start[1] engine.min_up[2] 1
 engine.start[1] engine.start_limit[1] 6
 engine.start[1] engine.switching[1] 1
 engine.start[2] cost 2
 engine.start[2] engine.min_up[2] 1
 engine.start[2] engine.min_up[3] 1
 engine.start[2] engine.start_limit[2] 6
 engine.start[2] engine.switching[2] 1
 engine.start[3] cost 2
 engine.start[3] engine.min_up[3] 1
 engine.start[3] engine.start_limit[3] 6
 engine.start[3] engine.switching[3] 1
 engine.stop[0] cost 1
 engine.stop[0] engine.min_down[0] 1
 engine.stop[0] engine.switching[0] -1
 engine.stop[1] cost 1
 engine.stop[1] engine.min_down[1] 1
 engine.stop[1] engine.stop_limit[0] 6
 engine.stop[1] engine.switching[1] -1
 engine.stop[2] cost 1
 engine.stop[2] engine.min_down[2] 1
 engine.stop[2] engine.stop_limit[1] 6
 engine.stop[2] engine.switching[2] -1
 engine.stop[3] cost 1
 engine.stop[3] engine.min_down[3] 1
 engine.stop[3] engine.stop_limit[2] 6
 engine.stop[3] engine.switching[3] -1
 fuel.output[0] cost 0.07
 fuel.output[0] fuel.annual_limit 1
 fuel.output[0] gas.balance[0] 1
 fuel.output[1] cost 0.07
 fuel.output[1] fuel.annual_limit 1
 fuel.output[1] gas.balance[1] 1
 fuel.output[2] cost 0.07
 fuel.output[2] fuel.annual_limit 1
 fuel.output[2] gas.balance[2] 1
 fuel.output[3] cost 0.07
 fuel.output[3] fuel.annual_limit 1
 fuel.output[3] gas.balance[3] 1
 heat.spill[0] heat.balance[0] -1
 heat.spill[1] heat.balance[1] -1
 heat.spill[2] heat.balance[2] -1
 heat.spill[3] heat.balance[3] -1
 part_load.idle[0] part_load.split[0] 1
 part_load.idle[1] part_load.split[1] 1
 part_load.idle[2] part_load.split[2] 1
 part_load.idle[3] part_load.split[3] 1
 marker 'MARKER' 'INTORG'
 part_load.off[0] part_load.state[0] 1
 part_load.off[1] part_load.state[1] 1
 part_load.off[2] part_load.state[2] 1
 part_load.off[3] part_load.state[3] 1
 part_load.on[0] part_load.min_down[0] 1
 part_load.on[0] part_load.min_up[0] -1
 part_load.on[0] part_load.state[0] 1
 part_load.on[0] part_load.switching[0] -1
 part_load.on[0] part_load.switching[1] 1
 part_load.on[1] part_load.min_down[1] 1
 part_load.on[1] part_load.min_up[1] -1
 part_load.on[1] part_load.state[1] 1
 part_load.on[1] part_load.switching[1] -1
 part_load.on[1] part_load.switching[2] 1
 part_load.on[2] part_load.min_down[2] 1
 part_load.on[2] part_load.min_up[2] -1
 part_load.on[2] part_load.state[2] 1
 part_load.on[2] part_load.switching[2] -1
 part_load.on[2] part_load.switching[3] 1
 part_load.on[3] part_load.min_down[3] 1
 part_load.on[3] part_load.min_up[3] -1
 part_load.on[3] part_load.state[3] 1
 part_load.on[3] part_load.switching[3] -1
 marker 'MARKER' 'INTEND'
 part_load.online[0] gas.balance[0] -1
 part_load.online[0] part_load.capacity[0] -1
 part_load.online[0] part_load.curve[0] -0.25
 part_load.online[0] part_load.min_load[0] -0.25
 part_load.online[0] part_load.room1[0] -0.25
 part_load.online[0] part_load.split[0] 1
 part_load.online[0] part_load.width1[0] -0.25
 part_load.online[0] part_load.width2[0] -0.5
 part_load.online[1] gas.balance[1] -1
 part_load.online[1] part_load.capacity[1] -1
 part_load.online[1] part_load.curve[1] -0.25
 part_load.online[1] part_load.min_load[1] -0.25
 part_load.online[1] part_load.room1[1] -0.25
 part_load.online[1] part_load.split[1] 1
 part_load.online[1] part_load.width1[1] -0.25
 part_load.online[1] part_load.width2[1] -0.5
 part_load.online[2] gas.balance[2] -1
 part_load.online[2] part_load.capacity[2] -1
 part_load.online[2] part_load.curve[2] -0.25
 part_load.online[2] part_load.min_load[2] -0.25
 part_load.online[2] part_load.room1[2] -0.25
 part_load.online[2] part_load.split[2] 1
 part_load.online[2] part_load.width1[2] -0.25
 part_load.online[2] part_load.width2[2] -0.5
 part_load.online[3] gas.balance[3] -1
 part_load.online[3] part_load.capacity[3] -1
 part_load.online[3] part_load.curve[3] -0.25
 part_load.online[3] part_load.min_load[3] -0.25
 part_load.online[3] part_load.room1[3] -0.25
 part_load.online[3] part_load.split[3] 1
 part_load.online[3] part_load.width1[3] -0.25
 part_load.online[3] part_load.width2[3] -0.5
 part_load.output[0] part_load.capacity[0] 1
 part_load.output[0] part_load.curve[0] 1
 part_load.output[0] part_load.min_load[0] 1
 part_load.output[0] power.balance[0] 1
 part_load.output[1] part_load.capacity[1] 1
 part_load.output[1] part_load.curve[1] 1
 part_load.output[1] part_load.min_load[1] 1
 part_load.output[1] power.balance[1] 1
 part_load.output[2] part_load.capacity[2] 1
 part_load.output[2] part_load.curve[2] 1
 part_load.output[2] part_load.min_load[2] 1
 part_load.output[2] power.balance[2] 1
 part_load.output[3] part_load.capacity[3] 1
 part_load.output[3] part_load.curve[3] 1
 part_load.output[3] part_load.min_load[3] 1
 part_load.output[3] power.balance[3] 1
 part_load.piece1[0] gas.balance[0] -1
 part_load.piece1[0] part_load.curve[0] -1
 part_load.piece1[0] part_load.room1[0] 1
 part_load.piece1[0] part_load.width1[0] 1
 part_load.piece1[1] gas.balance[1] -1
 part_load.piece1[1] part_load.curve[1] -1
 part_load.piece1[1] part_load.room1[1] 1
 part_load.piece1[1] part_load.width1[1] 1
 part_load.piece1[2] gas.balance[2] -1
 part_load.piece1[2] part_load.curve[2] -1
 part_load.piece1[2] part_load.room1[2] 1
 part_load.piece1[2] part_load.width1[2] 1
 part_load.piece1[3] gas.balance[3] -1
 part_load.piece1[3] part_load.curve[3] -1
 part_load.piece1[3] part_load.room1[3] 1
 part_load.piece1[3] part_load.width1[3] 1
 part_load.piece2[0] gas.balance[0] -2.5
 part_load.piece2[0] part_load.curve[0] -1
 part_load.piece2[0] part_load.width2[0] 1
 part_load.piece2[1] gas.balance[1] -2.5
 part_load.piece2[1] part_load.curve[1] -1
 part_load.piece2[1] part_load.width2[1] 1
 part_load.piece2[2] gas.balance[2] -2.5
 part_load.piece2[2] part_load.curve[2] -1
 part_load.piece2[2] part_load.width2[2] 1
 part_load.piece2[3] gas.balance[3] -2.5
 part_load.piece2[3] part_load.curve[3] -1
 part_load.piece2[3] part_load.width2[3] 1
 part_load.room1[0] part_load.room1[0] 1
 part_load.room1[1] part_load.room1[1] 1
 part_load.room1[2] part_load.room1[2] 1
 part_load.room1[3] part_load.room1[3] 1
 part_load.size_added cost 1
 part_load.size_added part_load.split[0] -1
 part_load.size_added part_load.split[1] -1
 part_load.size_added part_load.split[2] -1
 part_load.size_added part_load.split[3] -1
 part_load.start[0] part_load.min_up[0] 1
 part_load.start[0] part_load.switching[0] 1
 part_load.start[1] part_load.min_up[1] 1
 part_load.start[1] part_load.switching[1] 1
 part_load.start[2] part_load.min_up[2] 1
 part_load.start[2] part_load.switching[2] 1
 part_load.start[3] part_load.min_up[3] 1
 part_load.start[3] part_load.switching[3] 1
 part_load.stop[0] part_load.min_down[0] 1
 part_load.stop[0] part_load.switching[0] -1
 part_load.stop[1] part_load.min_down[1] 1
 part_load.stop[1] part_load.switching[1] -1
 part_load.stop[2] part_load.min_down[2] 1
 part_load.stop[2] part_load.switching[2] -1
 part_load.stop[3] part_load.min_down[3] 1
 part_load.stop[3] part_load.switching[3] -1
 turbine.condensing[0] gas.balance[0] -2
 turbine.condensing[0] power.balance[0] 1
 turbine.condensing[0] turbine.back_pressure[0] -0.8
 turbine.condensing[1] gas.balance[1] -2
 turbine.condensing[1] power.balance[1] 1
 turbine.condensing[1] turbine.back_pressure[1] -0.8
 turbine.condensing[2] gas.balance[2] -2
 turbine.condensing[2] power.balance[2] 1
 turbine.condensing[2] turbine.back_pressure[2] -0.8
 turbine.condensing[3] gas.balance[3] -2
 turbine.condensing[3] power.balance[3] 1
 turbine.condensing[3] turbine.back_pressure[3] -0.8
 turbine.output_heat[0] heat.balance[0] 1
 turbine.output_heat[0] power.balance[0] -0.2
 turbine.output_heat[0] turbine.back_pressure[0] 1
 turbine.output_heat[1] heat.balance[1] 1
 turbine.output_heat[1] power.balance[1] -0.2
 turbine.output_heat[1] turbine.back_pressure[1] 1
 turbine.output_heat[2] heat.balance[2] 1
 turbine.output_heat[2] power.balance[2] -0.2
 turbine.output_heat[2] turbine.back_pressure[2] 1
 turbine.output_heat[3] heat.balance[3] 1
 turbine.output_heat[3] power.balance[3] -0.2
 turbine.output_heat[3] turbine.back_pressure[3] 1
 wind.output[0] power.balance[0] 1
 wind.output[1] power.balance[1] 1
 wind.output[2] power.balance[2] 1
 wind.output[3] power.balance[3] 1
RHS
 rhs engine.min_down[0] 1
 rhs engine.min_down[1] 1
 rhs engine.min_down[2] 1
 rhs engine.min_down[3] 1
 rhs engine.overhaul1[2] 1
 rhs engine.overhaul1[3] 1
 rhs fuel.annual_limit 40
 rhs part_load.min_down[0] 1
 rhs part_load.min_down[1] 1
 rhs part_load.min_down[2] 1
 rhs part_load.min_down[3] 1
 rhs part_load.state[0] 1
 rhs part_load.state[1] 1
 rhs part_load.state[2] 1
 rhs part_load.state[3] 1
 rhs power.balance[0] 4
 rhs power.balance[1] 6
 rhs power.balance[2] 8
 rhs power.balance[3] 2
BOUNDS
 UP bound engine.on[0] 1
 UP bound engine.on[1] 1
 UP bound engine.on[2] 1
 UP bound engine.on[3] 1
 FX bound engine.overhaul1[0] 0
 FX bound engine.overhaul1[1] 0
 UP bound engine.overhaul1[2] 1
 FX bound engine.overhaul1[3] 1
 FX bound engine.start[0] 0
 UP bound engine.start[1] 1
 UP bound engine.start[2] 1
 UP bound engine.start[3] 1
 UP bound engine.stop[0] 1
 UP bound engine.stop[1] 1
 UP bound engine.stop[2] 1
 UP bound engine.stop[3] 1
 UP bound part_load.off[0] 1
 UP bound part_load.off[1] 1
 UP bound part_load.off[2] 1
 UP bound part_load.off[3] 1
 UP bound part_load.on[0] 1
 UP bound part_load.on[1] 1
 UP bound part_load.on[2] 1
 UP bound part_load.on[3] 1
 UP bound part_load.size_added 8
 UP bound part_load.start[0] 1
 UP bound part_load.start[1] 1
 UP bound part_load.start[2] 1
 UP bound part_load.start[3] 1
 UP bound part_load.stop[0] 1
 UP bound part_load.stop[1] 1
 UP bound part_load.stop[2] 1
 UP bound part_load.stop[3] 1
 UP bound turbine.condensing[0] 5
 UP bound turbine.condensing[1] 5
 UP bound turbine.condensing[2] 5
 UP bound turbine.condensing[3] 5
 FX bound wind.output[0] 0
 UP bound wind.output[1] 4
 UP bound wind.output[2] 2
 FX bound wind.output[3] 0
ENDATA
