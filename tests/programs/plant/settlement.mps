* exclude part_load.room1[0] part_load.piece2[0]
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
 L engine.min_down[0]
 G engine.min_load[0]
 L engine.min_up[0]
 L engine.on_above_plan[0]
 L engine.on_below_plan[0]
 L engine.output_above_plan[0]
 L engine.output_below_plan[0]
 L engine.ramp_down[0]
 L engine.ramp_up[0]
 L engine.start_limit[0]
 E engine.switching[0]
 G fuel.annual_limit
 L fuel.output_above_plan[0]
 L fuel.output_below_plan[0]
 E gas.balance[0]
 E heat.balance[0]
 L part_load.capacity[0]
 E part_load.curve[0]
 L part_load.min_down[0]
 G part_load.min_load[0]
 L part_load.min_up[0]
 L part_load.on_above_plan[0]
 L part_load.on_below_plan[0]
 E part_load.room1[0]
 E part_load.switching[0]
 L part_load.width1[0]
 L part_load.width2[0]
 E power.balance[0]
 L turbine.back_pressure[0]
COLUMNS
 marker 'MARKER' 'INTORG'
 engine.on[0] engine.capacity[0] -10
 engine.on[0] engine.min_down[0] 1
 engine.on[0] engine.min_load[0] -4
 engine.on[0] engine.min_up[0] -1
 engine.on[0] engine.on_above_plan[0] 1
 engine.on[0] engine.on_below_plan[0] -1
 engine.on[0] engine.ramp_down[0] 1
 engine.on[0] engine.ramp_up[0] -4
 engine.on[0] engine.start_limit[0] -10
 engine.on[0] engine.switching[0] -1
 marker 'MARKER' 'INTEND'
 engine.on_deviation[0] cost 2000
 engine.on_deviation[0] engine.on_above_plan[0] -1
 engine.on_deviation[0] engine.on_below_plan[0] -1
 engine.output[0] cost 0.3
 engine.output[0] engine.capacity[0] 1
 engine.output[0] engine.min_load[0] 1
 engine.output[0] engine.output_above_plan[0] 1
 engine.output[0] engine.output_below_plan[0] -1
 engine.output[0] engine.ramp_down[0] -1
 engine.output[0] engine.ramp_up[0] 1
 engine.output[0] engine.start_limit[0] 1
 engine.output[0] power.balance[0] 1
 engine.output_deviation[0] cost 100
 engine.output_deviation[0] engine.output_above_plan[0] -1
 engine.output_deviation[0] engine.output_below_plan[0] -1
 engine.start[0] cost 2
 engine.start[0] engine.min_up[0] 1
 engine.start[0] engine.start_limit[0] 6
 engine.start[0] engine.switching[0] 1
 engine.stop[0] cost 1
 engine.stop[0] engine.min_down[0] 1
 engine.stop[0] engine.switching[0] -1
 fuel.annual_limit_shortfall cost 10
 fuel.annual_limit_shortfall fuel.annual_limit 1
 fuel.output[0] cost 0.07
 fuel.output[0] fuel.annual_limit -1
 fuel.output[0] fuel.output_above_plan[0] 1
 fuel.output[0] fuel.output_below_plan[0] -1
 fuel.output[0] gas.balance[0] 1
 fuel.output_deviation[0] cost 100
 fuel.output_deviation[0] fuel.output_above_plan[0] -1
 fuel.output_deviation[0] fuel.output_below_plan[0] -1
 heat.spill[0] heat.balance[0] -1
 marker 'MARKER' 'INTORG'
 part_load.on[0] gas.balance[0] -8
 part_load.on[0] part_load.capacity[0] -8
 part_load.on[0] part_load.curve[0] -2
 part_load.on[0] part_load.min_down[0] 1
 part_load.on[0] part_load.min_load[0] -2
 part_load.on[0] part_load.min_up[0] -1
 part_load.on[0] part_load.on_above_plan[0] 1
 part_load.on[0] part_load.on_below_plan[0] -1
 part_load.on[0] part_load.room1[0] -2
 part_load.on[0] part_load.switching[0] -1
 part_load.on[0] part_load.width1[0] -2
 part_load.on[0] part_load.width2[0] -4
 marker 'MARKER' 'INTEND'
 part_load.on_deviation[0] cost 1600
 part_load.on_deviation[0] part_load.on_above_plan[0] -1
 part_load.on_deviation[0] part_load.on_below_plan[0] -1
 part_load.output[0] part_load.capacity[0] 1
 part_load.output[0] part_load.curve[0] 1
 part_load.output[0] part_load.min_load[0] 1
 part_load.output[0] power.balance[0] 1
 part_load.piece1[0] gas.balance[0] -1
 part_load.piece1[0] part_load.curve[0] -1
 part_load.piece1[0] part_load.room1[0] 1
 part_load.piece1[0] part_load.width1[0] 1
 part_load.piece2[0] gas.balance[0] -2.5
 part_load.piece2[0] part_load.curve[0] -1
 part_load.piece2[0] part_load.width2[0] 1
 part_load.room1[0] part_load.room1[0] 1
 part_load.start[0] part_load.min_up[0] 1
 part_load.start[0] part_load.switching[0] 1
 part_load.stop[0] part_load.min_down[0] 1
 part_load.stop[0] part_load.switching[0] -1
 turbine.condensing[0] gas.balance[0] -2
 turbine.condensing[0] power.balance[0] 1
 turbine.condensing[0] turbine.back_pressure[0] -0.8
 turbine.output_heat[0] heat.balance[0] 1
 turbine.output_heat[0] power.balance[0] -0.2
 turbine.output_heat[0] turbine.back_pressure[0] 1
 wind.output[0] power.balance[0] 1
 constant cost 2
RHS
 rhs engine.min_down[0] 1
 rhs engine.on_above_plan[0] 1
 rhs engine.on_below_plan[0] -1
 rhs engine.output_above_plan[0] 1
 rhs engine.output_below_plan[0] -1
 rhs engine.ramp_down[0] -2
 rhs engine.ramp_up[0] 5
 rhs engine.switching[0] -1
 rhs fuel.annual_limit -10
 rhs fuel.output_above_plan[0] 1
 rhs fuel.output_below_plan[0] -1
 rhs part_load.min_down[0] 1
 rhs part_load.on_above_plan[0] 1
 rhs part_load.on_below_plan[0] -1
 rhs power.balance[0] 6
BOUNDS
 FX bound engine.on[0] 1
 FX bound engine.start[0] 0
 UP bound engine.stop[0] 1
 UP bound fuel.annual_limit_shortfall 10
 UP bound part_load.on[0] 1
 UP bound part_load.start[0] 1
 UP bound part_load.stop[0] 1
 UP bound turbine.condensing[0] 5
 UP bound wind.output[0] 4
 FX bound constant 1
ENDATA
