* exclude utility.band1_peak utility.band1_shut
* exclude utility.band2_peak utility.band2_shut
* exclude utility.falling_2025-01_tier2 utility.falling_2025-01_tier2_unreached
* exclude utility.import[0] utility.export[0]
* exclude utility.import[1] utility.export[1]
* exclude utility.import[2] utility.export[2]
* exclude utility.import[3] utility.export[3]
* tie-break utility.export -0.2
* tie-break utility.import 1
NAME gridwright
ROWS
 N cost
 E power.balance[0]
 E power.balance[1]
 E power.balance[2]
 E power.balance[3]
 L utility.Peak_charge_0[0]
 L utility.Peak_charge_0[1]
 L utility.Peak_charge_0[2]
 L utility.Peak_charge_0[3]
 L utility.band1_below
 L utility.band2_below
 G utility.band2_from
 E utility.band_choice
 E utility.band_energy
 L utility.band_peak[0]
 L utility.band_peak[1]
 L utility.band_peak[2]
 L utility.band_peak[3]
 E utility.band_peaks
 L utility.export_size[0]
 L utility.export_size[1]
 L utility.export_size[2]
 L utility.export_size[3]
 E utility.falling_2025_01
 G utility.falling_2025_01_tier2_order
 E utility.falling_2025_01_tiers
 L utility.import_size[0]
 L utility.import_size[1]
 L utility.import_size[2]
 L utility.import_size[3]
COLUMNS
 utility.Peak_charge cost 2
 utility.Peak_charge utility.Peak_charge_0[0] -1
 utility.Peak_charge utility.Peak_charge_0[1] -1
 utility.Peak_charge utility.Peak_charge_0[2] -1
 utility.Peak_charge utility.Peak_charge_0[3] -1
 utility.band1_mean cost 0.24
 utility.band1_mean utility.band1_below 4
 utility.band1_mean utility.band_energy -4
 utility.band1_peak cost 1
 utility.band1_peak utility.band1_below -1.141541096
 utility.band1_peak utility.band_peaks 1
 marker 'MARKER' 'INTORG'
 utility.band1_shut utility.band_choice -1
 marker 'MARKER' 'INTEND'
 utility.band2_mean cost 0.04
 utility.band2_mean utility.band2_below 1
 utility.band2_mean utility.band2_from 4
 utility.band2_mean utility.band_energy -4
 utility.band2_peak cost 3
 utility.band2_peak utility.band2_below -1
 utility.band2_peak utility.band2_from -1.141552511
 utility.band2_peak utility.band_peaks 1
 marker 'MARKER' 'INTORG'
 utility.band2_shut utility.band_choice -1
 marker 'MARKER' 'INTEND'
 utility.band_peak utility.band_peak[0] -1
 utility.band_peak utility.band_peak[1] -1
 utility.band_peak utility.band_peak[2] -1
 utility.band_peak utility.band_peak[3] -1
 utility.band_peak utility.band_peaks -1
 utility.export[0] cost -0.04
 utility.export[0] power.balance[0] -1
 utility.export[0] utility.export_size[0] 1
 utility.export[1] cost -0.04
 utility.export[1] power.balance[1] -1
 utility.export[1] utility.export_size[1] 1
 utility.export[2] cost -0.04
 utility.export[2] power.balance[2] -1
 utility.export[2] utility.export_size[2] 1
 utility.export[3] cost -0.04
 utility.export[3] power.balance[3] -1
 utility.export[3] utility.export_size[3] 1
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
 utility.import[0] cost 0.15
 utility.import[0] power.balance[0] 1
 utility.import[0] utility.Peak_charge_0[0] 1
 utility.import[0] utility.band_energy 1
 utility.import[0] utility.band_peak[0] 1
 utility.import[0] utility.falling_2025_01 1
 utility.import[0] utility.import_size[0] 1
 utility.import[1] cost 0.25
 utility.import[1] power.balance[1] 1
 utility.import[1] utility.Peak_charge_0[1] 1
 utility.import[1] utility.band_energy 1
 utility.import[1] utility.band_peak[1] 1
 utility.import[1] utility.falling_2025_01 1
 utility.import[1] utility.import_size[1] 1
 utility.import[2] cost 0.35
 utility.import[2] power.balance[2] 1
 utility.import[2] utility.Peak_charge_0[2] 1
 utility.import[2] utility.band_energy 1
 utility.import[2] utility.band_peak[2] 1
 utility.import[2] utility.falling_2025_01 1
 utility.import[2] utility.import_size[2] 1
 utility.import[3] cost 0.25
 utility.import[3] power.balance[3] 1
 utility.import[3] utility.Peak_charge_0[3] 1
 utility.import[3] utility.band_energy 1
 utility.import[3] utility.band_peak[3] 1
 utility.import[3] utility.falling_2025_01 1
 utility.import[3] utility.import_size[3] 1
 utility.size_added cost 1
 utility.size_added utility.export_size[0] -1
 utility.size_added utility.export_size[1] -1
 utility.size_added utility.export_size[2] -1
 utility.size_added utility.export_size[3] -1
 utility.size_added utility.import_size[0] -1
 utility.size_added utility.import_size[1] -1
 utility.size_added utility.import_size[2] -1
 utility.size_added utility.import_size[3] -1
 constant cost 1
RHS
 rhs power.balance[0] 4
 rhs power.balance[1] 6
 rhs power.balance[2] 8
 rhs power.balance[3] 2
 rhs utility.band_choice -1
 rhs utility.falling_2025_01_tier2_order 117.7419355
BOUNDS
 UP bound utility.band1_shut 1
 UP bound utility.band2_shut 1
 UP bound utility.export[0] 3
 UP bound utility.export[1] 3
 UP bound utility.export[2] 3
 UP bound utility.export[3] 3
 UP bound utility.falling_2025_01_tier1 117.7419355
 UP bound utility.falling_2025_01_tier2_unreached 1
 FX bound constant 1
ENDATA
