* exclude battery.charge[0] battery.discharge[0]
* exclude battery.charge[1] battery.discharge[1]
* exclude battery.charge[2] battery.discharge[2]
* exclude battery.charge[3] battery.discharge[3]
* exclude reservoir.charge[0] reservoir.discharge[0]
* exclude reservoir.charge[1] reservoir.discharge[1]
* exclude reservoir.charge[2] reservoir.discharge[2]
* exclude reservoir.charge[3] reservoir.discharge[3]
* exclude reservoir.discharge[0] reservoir.discharge_idle[0]
* exclude reservoir.discharge[1] reservoir.discharge_idle[1]
* exclude reservoir.discharge[2] reservoir.discharge_idle[2]
* exclude reservoir.discharge[3] reservoir.discharge_idle[3]
* pro rata sun.output[0] side 1 way 3 party 0
* tie-break battery.charge 1
* tie-break battery.discharge 1
* tie-break reservoir.charge 1
* tie-break reservoir.discharge 1
* tie-break reservoir.inflow -0.9
NAME gridwright
ROWS
 N cost
 L battery.charge_limit[0]
 L battery.charge_limit[1]
 L battery.charge_limit[2]
 L battery.charge_limit[3]
 L battery.discharge_limit[0]
 L battery.discharge_limit[1]
 L battery.discharge_limit[2]
 L battery.discharge_limit[3]
 E battery.level[0]
 E battery.level[1]
 E battery.level[2]
 E battery.level[3]
 L battery.max_level[0]
 L battery.max_level[1]
 L battery.max_level[2]
 L battery.max_level[3]
 G battery.min_level[0]
 G battery.min_level[1]
 G battery.min_level[2]
 G battery.min_level[3]
 E power.balance[0]
 E power.balance[1]
 E power.balance[2]
 E power.balance[3]
 E reservoir.final[3]
 E reservoir.level[0]
 E reservoir.level[1]
 E reservoir.level[2]
 E reservoir.level[3]
 G reservoir.min_discharge[0]
 G reservoir.min_discharge[1]
 G reservoir.min_discharge[2]
 G reservoir.min_discharge[3]
 L reservoir.wear
 L sun.charges_on_power[0]
 L sun.charges_on_power[1]
 L sun.charges_on_power[2]
 L sun.charges_on_power[3]
COLUMNS
 battery.charge[0] battery.charge_limit[0] 1
 battery.charge[0] battery.level[0] -0.9
 battery.charge[0] power.balance[0] -1
 battery.charge[0] sun.charges_on_power[0] 1
 battery.charge[1] battery.charge_limit[1] 1
 battery.charge[1] battery.level[1] -0.9
 battery.charge[1] power.balance[1] -1
 battery.charge[1] sun.charges_on_power[1] 1
 battery.charge[2] battery.charge_limit[2] 1
 battery.charge[2] battery.level[2] -0.9
 battery.charge[2] power.balance[2] -1
 battery.charge[2] sun.charges_on_power[2] 1
 battery.charge[3] battery.charge_limit[3] 1
 battery.charge[3] battery.level[3] -0.9
 battery.charge[3] power.balance[3] -1
 battery.charge[3] sun.charges_on_power[3] 1
 battery.discharge[0] battery.discharge_limit[0] 1
 battery.discharge[0] battery.level[0] 1.25
 battery.discharge[0] power.balance[0] 1
 battery.discharge[1] battery.discharge_limit[1] 1
 battery.discharge[1] battery.level[1] 1.25
 battery.discharge[1] power.balance[1] 1
 battery.discharge[2] battery.discharge_limit[2] 1
 battery.discharge[2] battery.level[2] 1.25
 battery.discharge[2] power.balance[2] 1
 battery.discharge[3] battery.discharge_limit[3] 1
 battery.discharge[3] battery.level[3] 1.25
 battery.discharge[3] power.balance[3] 1
 battery.level[0] battery.level[0] 1
 battery.level[0] battery.level[1] -0.5
 battery.level[0] battery.max_level[0] 1
 battery.level[0] battery.min_level[0] 1
 battery.level[1] battery.level[1] 1
 battery.level[1] battery.level[2] -0.5
 battery.level[1] battery.max_level[1] 1
 battery.level[1] battery.min_level[1] 1
 battery.level[2] battery.level[2] 1
 battery.level[2] battery.level[3] -0.5
 battery.level[2] battery.max_level[2] 1
 battery.level[2] battery.min_level[2] 1
 battery.level[3] battery.level[0] -0.5
 battery.level[3] battery.level[3] 1
 battery.level[3] battery.max_level[3] 1
 battery.level[3] battery.min_level[3] 1
 battery.power_added cost 0.5
 battery.power_added battery.charge_limit[0] -1
 battery.power_added battery.charge_limit[1] -1
 battery.power_added battery.charge_limit[2] -1
 battery.power_added battery.charge_limit[3] -1
 battery.power_added battery.discharge_limit[0] -1
 battery.power_added battery.discharge_limit[1] -1
 battery.power_added battery.discharge_limit[2] -1
 battery.power_added battery.discharge_limit[3] -1
 battery.size_added cost 1
 battery.size_added battery.max_level[0] -1
 battery.size_added battery.max_level[1] -1
 battery.size_added battery.max_level[2] -1
 battery.size_added battery.max_level[3] -1
 battery.size_added battery.min_level[0] -0.1
 battery.size_added battery.min_level[1] -0.1
 battery.size_added battery.min_level[2] -0.1
 battery.size_added battery.min_level[3] -0.1
 reservoir.charge[0] power.balance[0] -1
 reservoir.charge[0] reservoir.level[0] -1
 reservoir.charge[1] power.balance[1] -1
 reservoir.charge[1] reservoir.level[1] -1
 reservoir.charge[2] power.balance[2] -1
 reservoir.charge[2] reservoir.level[2] -1
 reservoir.charge[3] power.balance[3] -1
 reservoir.charge[3] reservoir.level[3] -1
 reservoir.discharge[0] cost 0.01
 reservoir.discharge[0] power.balance[0] 1
 reservoir.discharge[0] reservoir.level[0] 1
 reservoir.discharge[0] reservoir.min_discharge[0] 1
 reservoir.discharge[0] reservoir.wear 1
 reservoir.discharge[1] cost 0.01
 reservoir.discharge[1] power.balance[1] 1
 reservoir.discharge[1] reservoir.level[1] 1
 reservoir.discharge[1] reservoir.min_discharge[1] 1
 reservoir.discharge[1] reservoir.wear 1
 reservoir.discharge[2] cost 0.01
 reservoir.discharge[2] power.balance[2] 1
 reservoir.discharge[2] reservoir.level[2] 1
 reservoir.discharge[2] reservoir.min_discharge[2] 1
 reservoir.discharge[2] reservoir.wear 1
 reservoir.discharge[3] cost 0.01
 reservoir.discharge[3] power.balance[3] 1
 reservoir.discharge[3] reservoir.level[3] 1
 reservoir.discharge[3] reservoir.min_discharge[3] 1
 reservoir.discharge[3] reservoir.wear 1
 marker 'MARKER' 'INTORG'
 reservoir.discharge_idle[0] reservoir.min_discharge[0] 1
 reservoir.discharge_idle[1] reservoir.min_discharge[1] 1
 reservoir.discharge_idle[2] reservoir.min_discharge[2] 1
 reservoir.discharge_idle[3] reservoir.min_discharge[3] 1
 marker 'MARKER' 'INTEND'
 reservoir.inflow[0] reservoir.level[0] -1
 reservoir.inflow[1] reservoir.level[1] -1
 reservoir.inflow[2] reservoir.level[2] -1
 reservoir.inflow[3] reservoir.level[3] -1
 reservoir.level[0] reservoir.level[0] 1
 reservoir.level[0] reservoir.level[1] -1
 reservoir.level[1] reservoir.level[1] 1
 reservoir.level[1] reservoir.level[2] -1
 reservoir.level[2] reservoir.level[2] 1
 reservoir.level[2] reservoir.level[3] -1
 reservoir.level[3] cost -0.1
 reservoir.level[3] reservoir.final[3] 1
 reservoir.level[3] reservoir.level[3] 1
 reservoir.wear cost 22.22222222
 reservoir.wear reservoir.wear -1
 sun.output[0] power.balance[0] 1
 sun.output[0] sun.charges_on_power[0] -1
 sun.output[1] power.balance[1] 1
 sun.output[1] sun.charges_on_power[1] -1
 sun.output[2] power.balance[2] 1
 sun.output[2] sun.charges_on_power[2] -1
 sun.output[3] power.balance[3] 1
 sun.output[3] sun.charges_on_power[3] -1
 constant cost 40
RHS
 rhs power.balance[0] 4
 rhs power.balance[1] 6
 rhs power.balance[2] 8
 rhs power.balance[3] 2
 rhs reservoir.final[3] 10
 rhs reservoir.level[0] 9.75
 rhs reservoir.level[1] -0.25
 rhs reservoir.level[2] -0.25
 rhs reservoir.level[3] -0.25
 rhs reservoir.min_discharge[0] 1
 rhs reservoir.min_discharge[1] 1
 rhs reservoir.min_discharge[2] 1
 rhs reservoir.min_discharge[3] 1
 rhs reservoir.wear 1.8
BOUNDS
 UP bound reservoir.charge[0] 2
 UP bound reservoir.charge[1] 2
 UP bound reservoir.charge[2] 2
 UP bound reservoir.charge[3] 2
 UP bound reservoir.discharge[0] 5
 UP bound reservoir.discharge[1] 5
 UP bound reservoir.discharge[2] 5
 UP bound reservoir.discharge[3] 5
 UP bound reservoir.discharge_idle[0] 1
 UP bound reservoir.discharge_idle[1] 1
 UP bound reservoir.discharge_idle[2] 1
 UP bound reservoir.discharge_idle[3] 1
 UP bound reservoir.inflow[0] 1
 FX bound reservoir.inflow[1] 0
 UP bound reservoir.inflow[2] 2
 FX bound reservoir.inflow[3] 0
 UP bound reservoir.level[0] 18
 UP bound reservoir.level[1] 18
 UP bound reservoir.level[2] 18
 UP bound reservoir.level[3] 18
 FX bound sun.output[0] 0
 UP bound sun.output[1] 10
 UP bound sun.output[2] 5
 FX bound sun.output[3] 0
 FX bound constant 1
ENDATA
