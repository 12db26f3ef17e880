* exclude battery.charge[0] battery.discharge[0]
* exclude reservoir.charge[0] reservoir.above[0]
* exclude reservoir.charge[0] reservoir.discharge[0]
* exclude reservoir.discharge[0] reservoir.discharge_idle[0]
* exclude reservoir.inflow[0] reservoir.above[0]
* pro rata sun.output[0] side 1 way 3 party 0
* tie-break battery.charge 1
* tie-break battery.discharge 1
* tie-break reservoir.charge 1
* tie-break reservoir.discharge 1
* tie-break reservoir.inflow -0.9
NAME gridwright
ROWS
 N cost
 L battery.charge_above_plan[0]
 L battery.charge_below_plan[0]
 L battery.discharge_above_plan[0]
 L battery.discharge_below_plan[0]
 E battery.level[0]
 E power.balance[0]
 L reservoir.charge_above_plan[0]
 L reservoir.charge_below_plan[0]
 L reservoir.discharge_above_plan[0]
 L reservoir.discharge_below_plan[0]
 G reservoir.final_min[0]
 E reservoir.level[0]
 L reservoir.max_level[0]
 G reservoir.min_discharge[0]
 G reservoir.wear
 L sun.charges_on_power[0]
COLUMNS
 battery.charge[0] battery.charge_above_plan[0] 1
 battery.charge[0] battery.charge_below_plan[0] -1
 battery.charge[0] battery.level[0] -0.9
 battery.charge[0] power.balance[0] -1
 battery.charge[0] sun.charges_on_power[0] 1
 battery.charge_deviation[0] cost 100
 battery.charge_deviation[0] battery.charge_above_plan[0] -1
 battery.charge_deviation[0] battery.charge_below_plan[0] -1
 battery.discharge[0] battery.discharge_above_plan[0] 1
 battery.discharge[0] battery.discharge_below_plan[0] -1
 battery.discharge[0] battery.level[0] 1.25
 battery.discharge[0] power.balance[0] 1
 battery.discharge_deviation[0] cost 100
 battery.discharge_deviation[0] battery.discharge_above_plan[0] -1
 battery.discharge_deviation[0] battery.discharge_below_plan[0] -1
 battery.level[0] battery.level[0] 1
 marker 'MARKER' 'INTORG'
 reservoir.above[0] reservoir.max_level[0] -1
 marker 'MARKER' 'INTEND'
 reservoir.charge[0] power.balance[0] -1
 reservoir.charge[0] reservoir.charge_above_plan[0] 1
 reservoir.charge[0] reservoir.charge_below_plan[0] -1
 reservoir.charge[0] reservoir.level[0] -1
 reservoir.charge_deviation[0] cost 100
 reservoir.charge_deviation[0] reservoir.charge_above_plan[0] -1
 reservoir.charge_deviation[0] reservoir.charge_below_plan[0] -1
 reservoir.discharge[0] cost 0.01
 reservoir.discharge[0] power.balance[0] 1
 reservoir.discharge[0] reservoir.discharge_above_plan[0] 1
 reservoir.discharge[0] reservoir.discharge_below_plan[0] -1
 reservoir.discharge[0] reservoir.level[0] 1
 reservoir.discharge[0] reservoir.min_discharge[0] 1
 reservoir.discharge[0] reservoir.wear -1
 reservoir.discharge_deviation[0] cost 100
 reservoir.discharge_deviation[0] reservoir.discharge_above_plan[0] -1
 reservoir.discharge_deviation[0] reservoir.discharge_below_plan[0] -1
 marker 'MARKER' 'INTORG'
 reservoir.discharge_idle[0] reservoir.min_discharge[0] 1
 marker 'MARKER' 'INTEND'
 reservoir.inflow[0] reservoir.level[0] -1
 reservoir.level[0] cost -0.1
 reservoir.level[0] reservoir.final_min[0] 1
 reservoir.level[0] reservoir.level[0] 1
 reservoir.level[0] reservoir.max_level[0] 1
 reservoir.wear_shortfall cost 22.22222222
 reservoir.wear_shortfall reservoir.wear 1
 sun.output[0] power.balance[0] 1
 sun.output[0] sun.charges_on_power[0] -1
 constant cost 13.75
RHS
 rhs battery.charge_above_plan[0] 1
 rhs battery.charge_below_plan[0] -1
 rhs battery.discharge_above_plan[0] 1
 rhs battery.discharge_below_plan[0] -1
 rhs battery.level[0] 2
 rhs power.balance[0] 6
 rhs reservoir.charge_above_plan[0] 1
 rhs reservoir.charge_below_plan[0] -1
 rhs reservoir.discharge_above_plan[0] 1
 rhs reservoir.discharge_below_plan[0] -1
 rhs reservoir.final_min[0] 2.5
 rhs reservoir.level[0] 18.75
 rhs reservoir.max_level[0] 18
 rhs reservoir.min_discharge[0] 1
 rhs reservoir.wear -0.95
BOUNDS
 UP bound battery.charge[0] 10
 UP bound battery.discharge[0] 10
 LO bound battery.level[0] 1
 UP bound battery.level[0] 10
 UP bound reservoir.above[0] 1
 UP bound reservoir.charge[0] 2
 UP bound reservoir.discharge[0] 5
 UP bound reservoir.discharge_idle[0] 1
 FX bound reservoir.inflow[0] 0
 UP bound sun.output[0] 10
 FX bound constant 1
ENDATA
