* exclude utility.falling_2025-01_tier2 utility.falling_2025-01_tier2_unreached
* exclude utility.import[0] utility.export[0]
* exclude utility.import[1] utility.export[1]
* tie-break utility.export -0.2
* tie-break utility.import 1
NAME gridwright
ROWS
 N cost
 E power.balance[0]
 E power.balance[1]
 L utility.Peak_charge_0[0]
 L utility.Peak_charge_0[1]
 L utility.band_peak[0]
 L utility.band_peak[1]
 E utility.falling_2025_01
 G utility.falling_2025_01_tier2_order
 E utility.falling_2025_01_tiers
COLUMNS
 utility.Peak_charge cost 2
 utility.Peak_charge utility.Peak_charge_0[0] -1
 utility.Peak_charge utility.Peak_charge_0[1] -1
 utility.band_peak cost 3
 utility.band_peak utility.band_peak[0] -1
 utility.band_peak utility.band_peak[1] -1
 utility.export[0] cost -0.04
 utility.export[0] power.balance[0] -1
 utility.export[1] cost -0.04
 utility.export[1] power.balance[1] -1
 utility.falling utility.falling_2025_01 -1
 utility.falling utility.falling_2025_01_tiers -1
 utility.falling_2025_01_tier1 cost 0.1
 utility.falling_2025_01_tier1 utility.falling_2025_01_tier2_order 1
 utility.falling_2025_01_tier1 utility.falling_2025_01_tiers 1
 utility.falling_2025_01_tier2 cost 0.02
 utility.falling_2025_01_tier2 utility.falling_2025_01_tiers 1
 marker 'MARKER' 'INTORG'
 utility.falling_2025_01_tier2_unreached utility.falling_2025_01_tier2_order 117.7419355
 marker 'MARKER' 'INTEND'
 utility.import[0] cost 0.26
 utility.import[0] power.balance[0] 1
 utility.import[0] utility.Peak_charge_0[0] 1
 utility.import[0] utility.band_peak[0] 1
 utility.import[0] utility.falling_2025_01 1
 utility.import[1] cost 0.36
 utility.import[1] power.balance[1] 1
 utility.import[1] utility.Peak_charge_0[1] 1
 utility.import[1] utility.band_peak[1] 1
 utility.import[1] utility.falling_2025_01 1
 constant cost 5.5
RHS
 rhs power.balance[0] 6
 rhs power.balance[1] 8
 rhs utility.falling_2025_01_tier2_order 117.7419355
BOUNDS
 LO bound utility.band_peak 3
 UP bound utility.export[0] 3
 UP bound utility.export[1] 3
 UP bound utility.falling_2025_01_tier1 117.7419355
 UP bound utility.falling_2025_01_tier2_unreached 1
 UP bound utility.import[0] 10
 UP bound utility.import[1] 10
 FX bound constant 1
ENDATA
