* exclude battery.charge[0] battery.discharge[0]
* exclude battery.charge[1] battery.discharge[1]
* exclude reservoir.charge[0] reservoir.discharge[0]
* exclude reservoir.charge[1] reservoir.discharge[1]
* exclude reservoir.discharge[0] reservoir.discharge_idle[0]
* exclude reservoir.discharge[1] reservoir.discharge_idle[1]
* pro rata sun.output[0] side 1 way 3 party 0
* tie-break battery.charge 1
* tie-break battery.discharge 1
* tie-break reservoir.charge 1
* tie-break reservoir.discharge 1
* tie-break reservoir.inflow -0.9
NAME gridwright
ROWS
 N cost
 L battery.ceiling0
 L battery.ceiling1
 L battery.charge_limit[0]
 L battery.charge_limit[1]
 L battery.discharge_limit[0]
 L battery.discharge_limit[1]
 E battery.first_level
 G battery.floor0
 G battery.floor1
 E battery.level[0]
 E battery.level[1]
 E battery.link0
 E battery.link1
 L battery.max_level[0]
 L battery.max_level[1]
 G battery.min_level[0]
 G battery.min_level[1]
 E power.balance[0]
 E power.balance[1]
 L reservoir.ceiling0
 L reservoir.ceiling1
 L reservoir.final_max
 G reservoir.final_min
 E reservoir.first_level
 G reservoir.floor0
 G reservoir.floor1
 E reservoir.level[0]
 E reservoir.level[1]
 E reservoir.link0
 E reservoir.link1
 L reservoir.max_level[0]
 L reservoir.max_level[1]
 G reservoir.min_discharge[0]
 G reservoir.min_discharge[1]
 G reservoir.min_level[0]
 G reservoir.min_level[1]
 L reservoir.wear
 L sun.charges_on_power[0]
 L sun.charges_on_power[1]
COLUMNS
 battery.charge[0] battery.charge_limit[0] 1
 battery.charge[0] battery.level[0] -0.9
 battery.charge[0] power.balance[0] -1
 battery.charge[0] sun.charges_on_power[0] 1
 battery.charge[1] battery.charge_limit[1] 1
 battery.charge[1] battery.level[1] -0.9
 battery.charge[1] power.balance[1] -1
 battery.charge[1] sun.charges_on_power[1] 1
 battery.course[0] battery.level[0] 1
 battery.course[0] battery.level[1] -0.5
 battery.course[0] battery.max_level[0] 1
 battery.course[0] battery.min_level[0] 1
 battery.course[1] battery.level[1] 1
 battery.course[1] battery.link0 -1
 battery.course[1] battery.link1 -1
 battery.course[1] battery.max_level[1] 1
 battery.course[1] battery.min_level[1] 1
 battery.depth battery.floor0 -1
 battery.depth battery.floor1 -1
 battery.depth battery.min_level[0] 1
 battery.depth battery.min_level[1] 1
 battery.discharge[0] battery.discharge_limit[0] 1
 battery.discharge[0] battery.level[0] 1.25
 battery.discharge[0] power.balance[0] 1
 battery.discharge[1] battery.discharge_limit[1] 1
 battery.discharge[1] battery.level[1] 1.25
 battery.discharge[1] power.balance[1] 1
 battery.height battery.ceiling0 1
 battery.height battery.ceiling1 1
 battery.height battery.max_level[0] -1
 battery.height battery.max_level[1] -1
 battery.power_added cost 0.25
 battery.power_added battery.charge_limit[0] -1
 battery.power_added battery.charge_limit[1] -1
 battery.power_added battery.discharge_limit[0] -1
 battery.power_added battery.discharge_limit[1] -1
 battery.size_added cost 0.5
 battery.size_added battery.max_level[0] -1
 battery.size_added battery.max_level[1] -1
 battery.size_added battery.min_level[0] -0.1
 battery.size_added battery.min_level[1] -0.1
 battery.start_level[2] battery.first_level -1
 battery.start_level[2] battery.link1 1
 battery.start_level[1] battery.ceiling1 1
 battery.start_level[1] battery.floor1 0.25
 battery.start_level[1] battery.link0 1
 battery.start_level[1] battery.link1 -0.25
 battery.start_level battery.ceiling0 1
 battery.start_level battery.first_level 1
 battery.start_level battery.floor0 0.25
 battery.start_level battery.link0 -0.25
 reservoir.charge[0] power.balance[0] -1
 reservoir.charge[0] reservoir.level[0] -1
 reservoir.charge[1] power.balance[1] -1
 reservoir.charge[1] reservoir.level[1] -1
 reservoir.course[0] reservoir.level[0] 1
 reservoir.course[0] reservoir.level[1] -1
 reservoir.course[0] reservoir.max_level[0] 1
 reservoir.course[0] reservoir.min_level[0] 1
 reservoir.course[1] reservoir.level[1] 1
 reservoir.course[1] reservoir.link0 -1
 reservoir.course[1] reservoir.link1 -1
 reservoir.course[1] reservoir.max_level[1] 1
 reservoir.course[1] reservoir.min_level[1] 1
 reservoir.depth reservoir.floor0 -1
 reservoir.depth reservoir.floor1 -1
 reservoir.depth reservoir.min_level[0] 1
 reservoir.depth reservoir.min_level[1] 1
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
 marker 'MARKER' 'INTORG'
 reservoir.discharge_idle[0] reservoir.min_discharge[0] 1
 reservoir.discharge_idle[1] reservoir.min_discharge[1] 1
 marker 'MARKER' 'INTEND'
 reservoir.height reservoir.ceiling0 1
 reservoir.height reservoir.ceiling1 1
 reservoir.height reservoir.max_level[0] -1
 reservoir.height reservoir.max_level[1] -1
 reservoir.inflow[0] reservoir.level[0] -1
 reservoir.inflow[1] reservoir.level[1] -1
 reservoir.start_level[2] cost -0.05
 reservoir.start_level[2] reservoir.final_max 1
 reservoir.start_level[2] reservoir.final_min 1
 reservoir.start_level[2] reservoir.link1 1
 reservoir.start_level[1] reservoir.ceiling1 1
 reservoir.start_level[1] reservoir.floor1 1
 reservoir.start_level[1] reservoir.link0 1
 reservoir.start_level[1] reservoir.link1 -1
 reservoir.start_level reservoir.ceiling0 1
 reservoir.start_level reservoir.first_level 1
 reservoir.start_level reservoir.floor0 1
 reservoir.start_level reservoir.link0 -1
 reservoir.wear cost 22.22222222
 reservoir.wear reservoir.wear -1
 sun.output[0] power.balance[0] 1
 sun.output[0] sun.charges_on_power[0] -1
 sun.output[1] power.balance[1] 1
 sun.output[1] sun.charges_on_power[1] -1
 constant cost 20
RHS
 rhs power.balance[0] 8
 rhs power.balance[1] 2
 rhs reservoir.final_max 10
 rhs reservoir.final_min 10
 rhs reservoir.first_level 10
 rhs reservoir.level[0] -0.25
 rhs reservoir.level[1] -0.25
 rhs reservoir.max_level[0] 18
 rhs reservoir.max_level[1] 18
 rhs reservoir.min_discharge[0] 1
 rhs reservoir.min_discharge[1] 1
 rhs reservoir.wear 0.9
BOUNDS
 MI bound battery.course[0]
 MI bound battery.course[1]
 MI bound battery.depth
 MI bound battery.height
 UP bound reservoir.charge[0] 2
 UP bound reservoir.charge[1] 2
 MI bound reservoir.course[0]
 MI bound reservoir.course[1]
 MI bound reservoir.depth
 UP bound reservoir.discharge[0] 5
 UP bound reservoir.discharge[1] 5
 UP bound reservoir.discharge_idle[0] 1
 UP bound reservoir.discharge_idle[1] 1
 MI bound reservoir.height
 UP bound reservoir.inflow[0] 2
 FX bound reservoir.inflow[1] 0
 UP bound sun.output[0] 5
 FX bound sun.output[1] 0
 FX bound constant 1
ENDATA
