* exclude maker_1.grid.import[0] maker_1.grid.export[0]
* exclude maker_1.grid.import[0] maker_1.pool.sold[0]
* exclude maker_1.grid.import[1] maker_1.grid.export[1]
* exclude maker_1.grid.import[1] maker_1.pool.sold[1]
* exclude maker_1.grid.import[2] maker_1.grid.export[2]
* exclude maker_1.grid.import[2] maker_1.pool.sold[2]
* exclude maker_1.grid.import[3] maker_1.grid.export[3]
* exclude maker_1.grid.import[3] maker_1.pool.sold[3]
* exclude maker_1.pool.bought[0] maker_1.grid.export[0]
* exclude maker_1.pool.bought[0] maker_1.pool.sold[0]
* exclude maker_1.pool.bought[1] maker_1.grid.export[1]
* exclude maker_1.pool.bought[1] maker_1.pool.sold[1]
* exclude maker_1.pool.bought[2] maker_1.grid.export[2]
* exclude maker_1.pool.bought[2] maker_1.pool.sold[2]
* exclude maker_1.pool.bought[3] maker_1.grid.export[3]
* exclude maker_1.pool.bought[3] maker_1.pool.sold[3]
* exclude maker_2.grid.import[0] maker_2.grid.export[0]
* exclude maker_2.grid.import[0] maker_2.pool.sold[0]
* exclude maker_2.grid.import[1] maker_2.grid.export[1]
* exclude maker_2.grid.import[1] maker_2.pool.sold[1]
* exclude maker_2.grid.import[2] maker_2.grid.export[2]
* exclude maker_2.grid.import[2] maker_2.pool.sold[2]
* exclude maker_2.grid.import[3] maker_2.grid.export[3]
* exclude maker_2.grid.import[3] maker_2.pool.sold[3]
* exclude maker_2.pool.bought[0] maker_2.grid.export[0]
* exclude maker_2.pool.bought[0] maker_2.pool.sold[0]
* exclude maker_2.pool.bought[1] maker_2.grid.export[1]
* exclude maker_2.pool.bought[1] maker_2.pool.sold[1]
* exclude maker_2.pool.bought[2] maker_2.grid.export[2]
* exclude maker_2.pool.bought[2] maker_2.pool.sold[2]
* exclude maker_2.pool.bought[3] maker_2.grid.export[3]
* exclude maker_2.pool.bought[3] maker_2.pool.sold[3]
* exclude taker.grid.import[0] taker.grid.export[0]
* exclude taker.grid.import[0] taker.pool.sold[0]
* exclude taker.grid.import[1] taker.grid.export[1]
* exclude taker.grid.import[1] taker.pool.sold[1]
* exclude taker.grid.import[2] taker.grid.export[2]
* exclude taker.grid.import[2] taker.pool.sold[2]
* exclude taker.grid.import[3] taker.grid.export[3]
* exclude taker.grid.import[3] taker.pool.sold[3]
* exclude taker.pool.bought[0] taker.grid.export[0]
* exclude taker.pool.bought[0] taker.pool.sold[0]
* exclude taker.pool.bought[1] taker.grid.export[1]
* exclude taker.pool.bought[1] taker.pool.sold[1]
* exclude taker.pool.bought[2] taker.grid.export[2]
* exclude taker.pool.bought[2] taker.pool.sold[2]
* exclude taker.pool.bought[3] taker.grid.export[3]
* exclude taker.pool.bought[3] taker.pool.sold[3]
* pro rata maker_1.grid.export[0] side 1 way 1 party 0
* pro rata maker_1.grid.import[0] side 0 way 1 party 0
* pro rata maker_1.pool.bought[0] side 0 way 0 party 0
* pro rata maker_1.pool.sold[0] side 1 way 0 party 0
* pro rata maker_1.roof.output[0] side 1 way 3 party 0
* pro rata maker_2.grid.export[0] side 1 way 1 party 1
* pro rata maker_2.grid.import[0] side 0 way 1 party 1
* pro rata maker_2.pool.bought[0] side 0 way 0 party 1
* pro rata maker_2.pool.sold[0] side 1 way 0 party 1
* pro rata maker_2.roof.output[0] side 1 way 3 party 1
* pro rata taker.grid.export[0] side 1 way 1 party 2
* pro rata taker.grid.import[0] side 0 way 1 party 2
* pro rata taker.pool.bought[0] side 0 way 0 party 2
* pro rata taker.pool.sold[0] side 1 way 0 party 2
* tie-break maker_1.grid.export -0.2
* tie-break maker_1.grid.import 1
* tie-break maker_1.pool.bought 0.01
* tie-break maker_1.pool.sold 0.01
* tie-break maker_2.grid.export -0.2
* tie-break maker_2.grid.import 1
* tie-break maker_2.pool.bought 0.01
* tie-break maker_2.pool.sold 0.01
* tie-break taker.grid.export -0.2
* tie-break taker.grid.import 1
* tie-break taker.pool.bought 0.01
* tie-break taker.pool.sold 0.01
NAME gridwright
ROWS
 N cost
 L community.grid_limit[0]
 L community.grid_limit[1]
 L community.grid_limit[2]
 L community.grid_limit[3]
 E maker_1.balance[0]
 E maker_1.balance[1]
 E maker_1.balance[2]
 E maker_1.balance[3]
 L maker_1_roof.capacity[1]
 L maker_1_roof.capacity[2]
 E maker_2.balance[0]
 E maker_2.balance[1]
 E maker_2.balance[2]
 E maker_2.balance[3]
 L maker_2_roof.capacity[1]
 L maker_2_roof.capacity[2]
 E pool.balance[0]
 E pool.balance[1]
 E pool.balance[2]
 E pool.balance[3]
 E roof_of_2.total
 E taker.balance[0]
 E taker.balance[1]
 E taker.balance[2]
 E taker.balance[3]
COLUMNS
 maker_1_grid.export[0] cost -0.06
 maker_1_grid.export[0] community.grid_limit[0] -1
 maker_1_grid.export[0] maker_1.balance[0] -1
 maker_1_grid.export[1] cost -0.06
 maker_1_grid.export[1] community.grid_limit[1] -1
 maker_1_grid.export[1] maker_1.balance[1] -1
 maker_1_grid.export[2] cost -0.06
 maker_1_grid.export[2] community.grid_limit[2] -1
 maker_1_grid.export[2] maker_1.balance[2] -1
 maker_1_grid.export[3] cost -0.06
 maker_1_grid.export[3] community.grid_limit[3] -1
 maker_1_grid.export[3] maker_1.balance[3] -1
 maker_1_grid.import[0] cost 0.3
 maker_1_grid.import[0] community.grid_limit[0] 1
 maker_1_grid.import[0] maker_1.balance[0] 1
 maker_1_grid.import[1] cost 0.3
 maker_1_grid.import[1] community.grid_limit[1] 1
 maker_1_grid.import[1] maker_1.balance[1] 1
 maker_1_grid.import[2] cost 0.3
 maker_1_grid.import[2] community.grid_limit[2] 1
 maker_1_grid.import[2] maker_1.balance[2] 1
 maker_1_grid.import[3] cost 0.3
 maker_1_grid.import[3] community.grid_limit[3] 1
 maker_1_grid.import[3] maker_1.balance[3] 1
 maker_1_pool.bought[0] cost 0.01
 maker_1_pool.bought[0] maker_1.balance[0] 1
 maker_1_pool.bought[0] pool.balance[0] -1
 maker_1_pool.bought[1] cost 0.01
 maker_1_pool.bought[1] maker_1.balance[1] 1
 maker_1_pool.bought[1] pool.balance[1] -1
 maker_1_pool.bought[2] cost 0.01
 maker_1_pool.bought[2] maker_1.balance[2] 1
 maker_1_pool.bought[2] pool.balance[2] -1
 maker_1_pool.bought[3] cost 0.01
 maker_1_pool.bought[3] maker_1.balance[3] 1
 maker_1_pool.bought[3] pool.balance[3] -1
 maker_1_pool.sold[0] maker_1.balance[0] -1
 maker_1_pool.sold[0] pool.balance[0] 1
 maker_1_pool.sold[1] maker_1.balance[1] -1
 maker_1_pool.sold[1] pool.balance[1] 1
 maker_1_pool.sold[2] maker_1.balance[2] -1
 maker_1_pool.sold[2] pool.balance[2] 1
 maker_1_pool.sold[3] maker_1.balance[3] -1
 maker_1_pool.sold[3] pool.balance[3] 1
 maker_1_roof.output[0] maker_1.balance[0] 1
 maker_1_roof.output[1] maker_1.balance[1] 1
 maker_1_roof.output[1] maker_1_roof.capacity[1] 1
 maker_1_roof.output[2] maker_1.balance[2] 1
 maker_1_roof.output[2] maker_1_roof.capacity[2] 1
 maker_1_roof.output[3] maker_1.balance[3] 1
 marker 'MARKER' 'INTORG'
 maker_1_roof.size_added cost 2
 maker_1_roof.size_added maker_1_roof.capacity[1] -2
 maker_1_roof.size_added maker_1_roof.capacity[2] -1
 maker_1_roof.size_added roof_of_2.total 1
 marker 'MARKER' 'INTEND'
 maker_2_grid.export[0] cost -0.06
 maker_2_grid.export[0] community.grid_limit[0] -1
 maker_2_grid.export[0] maker_2.balance[0] -1
 maker_2_grid.export[1] cost -0.06
 maker_2_grid.export[1] community.grid_limit[1] -1
 maker_2_grid.export[1] maker_2.balance[1] -1
 maker_2_grid.export[2] cost -0.06
 maker_2_grid.export[2] community.grid_limit[2] -1
 maker_2_grid.export[2] maker_2.balance[2] -1
 maker_2_grid.export[3] cost -0.06
 maker_2_grid.export[3] community.grid_limit[3] -1
 maker_2_grid.export[3] maker_2.balance[3] -1
 maker_2_grid.import[0] cost 0.3
 maker_2_grid.import[0] community.grid_limit[0] 1
 maker_2_grid.import[0] maker_2.balance[0] 1
 maker_2_grid.import[1] cost 0.3
 maker_2_grid.import[1] community.grid_limit[1] 1
 maker_2_grid.import[1] maker_2.balance[1] 1
 maker_2_grid.import[2] cost 0.3
 maker_2_grid.import[2] community.grid_limit[2] 1
 maker_2_grid.import[2] maker_2.balance[2] 1
 maker_2_grid.import[3] cost 0.3
 maker_2_grid.import[3] community.grid_limit[3] 1
 maker_2_grid.import[3] maker_2.balance[3] 1
 maker_2_pool.bought[0] cost 0.01
 maker_2_pool.bought[0] maker_2.balance[0] 1
 maker_2_pool.bought[0] pool.balance[0] -1
 maker_2_pool.bought[1] cost 0.01
 maker_2_pool.bought[1] maker_2.balance[1] 1
 maker_2_pool.bought[1] pool.balance[1] -1
 maker_2_pool.bought[2] cost 0.01
 maker_2_pool.bought[2] maker_2.balance[2] 1
 maker_2_pool.bought[2] pool.balance[2] -1
 maker_2_pool.bought[3] cost 0.01
 maker_2_pool.bought[3] maker_2.balance[3] 1
 maker_2_pool.bought[3] pool.balance[3] -1
 maker_2_pool.sold[0] maker_2.balance[0] -1
 maker_2_pool.sold[0] pool.balance[0] 1
 maker_2_pool.sold[1] maker_2.balance[1] -1
 maker_2_pool.sold[1] pool.balance[1] 1
 maker_2_pool.sold[2] maker_2.balance[2] -1
 maker_2_pool.sold[2] pool.balance[2] 1
 maker_2_pool.sold[3] maker_2.balance[3] -1
 maker_2_pool.sold[3] pool.balance[3] 1
 maker_2_roof.output[0] maker_2.balance[0] 1
 maker_2_roof.output[1] maker_2.balance[1] 1
 maker_2_roof.output[1] maker_2_roof.capacity[1] 1
 maker_2_roof.output[2] maker_2.balance[2] 1
 maker_2_roof.output[2] maker_2_roof.capacity[2] 1
 maker_2_roof.output[3] maker_2.balance[3] 1
 marker 'MARKER' 'INTORG'
 maker_2_roof.size_added cost 2
 maker_2_roof.size_added maker_2_roof.capacity[1] -2
 maker_2_roof.size_added maker_2_roof.capacity[2] -1
 maker_2_roof.size_added roof_of_2.total 1
 roof_of_2.total roof_of_2.total -1
 marker 'MARKER' 'INTEND'
 taker_grid.export[0] cost -0.06
 taker_grid.export[0] community.grid_limit[0] -1
 taker_grid.export[0] taker.balance[0] -1
 taker_grid.export[1] cost -0.06
 taker_grid.export[1] community.grid_limit[1] -1
 taker_grid.export[1] taker.balance[1] -1
 taker_grid.export[2] cost -0.06
 taker_grid.export[2] community.grid_limit[2] -1
 taker_grid.export[2] taker.balance[2] -1
 taker_grid.export[3] cost -0.06
 taker_grid.export[3] community.grid_limit[3] -1
 taker_grid.export[3] taker.balance[3] -1
 taker_grid.import[0] cost 0.3
 taker_grid.import[0] community.grid_limit[0] 1
 taker_grid.import[0] taker.balance[0] 1
 taker_grid.import[1] cost 0.3
 taker_grid.import[1] community.grid_limit[1] 1
 taker_grid.import[1] taker.balance[1] 1
 taker_grid.import[2] cost 0.3
 taker_grid.import[2] community.grid_limit[2] 1
 taker_grid.import[2] taker.balance[2] 1
 taker_grid.import[3] cost 0.3
 taker_grid.import[3] community.grid_limit[3] 1
 taker_grid.import[3] taker.balance[3] 1
 taker_pool.bought[0] cost 0.01
 taker_pool.bought[0] pool.balance[0] -1
 taker_pool.bought[0] taker.balance[0] 1
 taker_pool.bought[1] cost 0.01
 taker_pool.bought[1] pool.balance[1] -1
 taker_pool.bought[1] taker.balance[1] 1
 taker_pool.bought[2] cost 0.01
 taker_pool.bought[2] pool.balance[2] -1
 taker_pool.bought[2] taker.balance[2] 1
 taker_pool.bought[3] cost 0.01
 taker_pool.bought[3] pool.balance[3] -1
 taker_pool.bought[3] taker.balance[3] 1
 taker_pool.sold[0] pool.balance[0] 1
 taker_pool.sold[0] taker.balance[0] -1
 taker_pool.sold[1] pool.balance[1] 1
 taker_pool.sold[1] taker.balance[1] -1
 taker_pool.sold[2] pool.balance[2] 1
 taker_pool.sold[2] taker.balance[2] -1
 taker_pool.sold[3] pool.balance[3] 1
 taker_pool.sold[3] taker.balance[3] -1
RHS
 rhs community.grid_limit[0] 9
 rhs community.grid_limit[1] 9
 rhs community.grid_limit[2] 9
 rhs community.grid_limit[3] 9
 rhs taker.balance[0] 4
 rhs taker.balance[1] 6
 rhs taker.balance[2] 8
 rhs taker.balance[3] 2
BOUNDS
 FX bound maker_1_roof.output[0] 0
 FX bound maker_1_roof.output[3] 0
 PL bound maker_1_roof.size_added
 FX bound maker_2_roof.output[0] 0
 FX bound maker_2_roof.output[3] 0
 PL bound maker_2_roof.size_added
 PL bound roof_of_2.total
ENDATA
