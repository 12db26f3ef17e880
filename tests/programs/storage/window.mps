* exclude battery.charge[0] battery.discharge[0]
* exclude battery.charge[1] battery.discharge[1]
* exclude reservoir.charge[0] reservoir.above[0]
* exclude reservoir.charge[0] reservoir.discharge[0]
* exclude reservoir.charge[1] reservoir.above[1]
* exclude reservoir.charge[1] reservoir.discharge[1]
* exclude reservoir.discharge[0] reservoir.discharge_idle[0]
* exclude reservoir.discharge[1] reservoir.discharge_idle[1]
* exclude reservoir.inflow[0] reservoir.above[0]
* exclude reservoir.inflow[1] reservoir.above[1]
* pro rata sun.output[0] side 1 way 3 party 0
* tie-break battery.charge 1
* tie-break battery.discharge 1
* tie-break reservoir.charge 1
* tie-break reservoir.discharge 1
* tie-break reservoir.inflow -0.9
NAME gridwright
ROWS
 N cost
 E battery.level[0]
 E battery.level[1]
 E power.balance[0]
 E power.balance[1]
 L reservoir.above[1]
 G reservoir.final_min[0]
 E reservoir.level[0]
 E reservoir.level[1]
 L reservoir.max_level[0]
 L reservoir.max_level[1]
 G reservoir.min_discharge[0]
 G reservoir.min_discharge[1]
 G reservoir.wear
 L sun.charges_on_power[0]
 L sun.charges_on_power[1]
COLUMNS
 battery.charge[0] battery.level[0] -0.9
 battery.charge[0] power.balance[0] -1
 battery.charge[0] sun.charges_on_power[0] 1
 battery.charge[1] battery.level[1] -0.9
 battery.charge[1] power.balance[1] -1
 battery.charge[1] sun.charges_on_power[1] 1
 battery.discharge[0] battery.level[0] 1.25
 battery.discharge[0] power.balance[0] 1
 battery.discharge[1] battery.level[1] 1.25
 battery.discharge[1] power.balance[1] 1
 battery.level[0] battery.level[0] 1
 battery.level[0] battery.level[1] -0.5
 battery.level[1] battery.level[1] 1
 marker 'MARKER' 'INTORG'
 reservoir.above[0] reservoir.above[1] -1
 reservoir.above[0] reservoir.max_level[0] -1
 reservoir.above[1] reservoir.above[1] 1
 reservoir.above[1] reservoir.max_level[1] -1
 marker 'MARKER' 'INTEND'
 reservoir.charge[0] power.balance[0] -1
 reservoir.charge[0] reservoir.level[0] -1
 reservoir.charge[1] power.balance[1] -1
 reservoir.charge[1] reservoir.level[1] -1
 reservoir.discharge[0] cost 0.01
 reservoir.discharge[0] power.balance[0] 1
 reservoir.discharge[0] reservoir.level[0] 1
 reservoir.discharge[0] reservoir.min_discharge[0] 1
 reservoir.discharge[0] reservoir.wear -1
 reservoir.discharge[1] cost 0.01
 reservoir.discharge[1] power.balance[1] 1
 reservoir.discharge[1] reservoir.level[1] 1
 reservoir.discharge[1] reservoir.min_discharge[1] 1
 reservoir.discharge[1] reservoir.wear -1
 marker 'MARKER' 'INTORG'
 reservoir.discharge_idle[0] reservoir.min_discharge[0] 1
 reservoir.discharge_idle[1] reservoir.min_discharge[1] 1
 marker 'MARKER' 'INTEND'
 reservoir.inflow[0] reservoir.level[0] -1
 reservoir.inflow[1] reservoir.level[1] -1
 reservoir.level[0] reservoir.final_min[0] 1
 reservoir.level[0] reservoir.level[0] 1
 reservoir.level[0] reservoir.level[1] -1
 reservoir.level[0] reservoir.max_level[0] 1
 reservoir.level[1] cost -0.1
 reservoir.level[1] reservoir.level[1] 1
 reservoir.level[1] reservoir.max_level[1] 1
 reservoir.wear_shortfall cost 22.22222222
 reservoir.wear_shortfall reservoir.wear 1
 sun.output[0] power.balance[0] 1
 sun.output[0] sun.charges_on_power[0] -1
 sun.output[1] power.balance[1] 1
 sun.output[1] sun.charges_on_power[1] -1
 constant cost 27.5
RHS
 rhs battery.level[0] 2
 rhs power.balance[0] 6
 rhs power.balance[1] 8
 rhs reservoir.final_min[0] 2.5
 rhs reservoir.level[0] 18.75
 rhs reservoir.level[1] -0.25
 rhs reservoir.max_level[0] 18
 rhs reservoir.max_level[1] 18
 rhs reservoir.min_discharge[0] 1
 rhs reservoir.min_discharge[1] 1
 rhs reservoir.wear -1.4
BOUNDS
 UP bound battery.charge[0] 10
 UP bound battery.charge[1] 10
 UP bound battery.discharge[0] 10
 UP bound battery.discharge[1] 10
 LO bound battery.level[0] 1
 UP bound battery.level[0] 10
 LO bound battery.level[1] 1
 UP bound battery.level[1] 10
 UP bound reservoir.above[0] 1
 UP bound reservoir.above[1] 1
 UP bound reservoir.charge[0] 2
 UP bound reservoir.charge[1] 2
 UP bound reservoir.discharge[0] 5
 UP bound reservoir.discharge[1] 5
 UP bound reservoir.discharge_idle[0] 1
 UP bound reservoir.discharge_idle[1] 1
 FX bound reservoir.inflow[0] 0
 UP bound reservoir.inflow[1] 2
 UP bound sun.output[0] 10
 UP bound sun.output[1] 5
 FX bound constant 1
ENDATA
