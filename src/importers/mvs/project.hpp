#pragma once

#include <string>

#include "input/yaml/document.hpp"

/// Projects of the Multi-Vector Simulator.
namespace gridwright::importers::mvs {

/// An MVS project, in one form whichever way it was stored.
struct Project {
  Node tree;           ///< In the shape of mvs_config.json, whichever form it had.
  std::string series;  ///< The folder of its time series.
};

/// Reads a folder of CSV tables, mvs_config.json or the web front end's JSON. Throws InputError.
Project read_project(const std::string& path, Diagnostics& diagnostics);

}  // namespace gridwright::importers::mvs
