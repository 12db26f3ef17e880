#pragma once

#include <memory>
#include <vector>

#include "couplings/community.hpp"
#include "input/series/data_files.hpp"
#include "input/yaml/record_reader.hpp"

namespace gridwright {

const Section& community_section();

/// Calls `expand_members` for each of the scenario's communities. A fault in the members ends the reading with
/// InputError.
std::vector<Community> expand_communities(Node& root, DataFiles& files, RecordReader& reader);

/// Where a community is written, in the scenario's tree and in the record of `community` or `communities`.
const Node& terms_of(const Community& community, const Node& root);
const Record& terms_of(const Community& community, const Record& written);

/// The entries that limit the net imports and exports of the whole community.
struct GridLimits {
  Record imports;
  Record exports;
};

/// Their values are filled in later, with those of the other series.
GridLimits read_grid_limits(const Community& community, const Node& root, RecordReader& reader);

/// Completes a community from its record and its grid's limits. Call it once the series have their values.
void read_community_terms(Community& community, const Record& terms, const GridLimits& grid_limits,
                          const ReadContext& context);

/// One asset for each member, through which it trades with the pool. `number` counts the communities from 0.
std::vector<std::shared_ptr<const Asset>> make_pool_links(const Community& community, int number, const Record& terms,
                                                          const Record& assets, const std::vector<Bus>& buses);

}  // namespace gridwright
