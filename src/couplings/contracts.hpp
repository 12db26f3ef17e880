#pragma once

namespace gridwright {

struct BlockModel;

/// Ties what is sold as produced to the output of its plants, and limits the net flow of connections that several
/// contracts share. Call it after all assets.
void build_contracts(BlockModel& model);

}  // namespace gridwright
