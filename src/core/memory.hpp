#pragma once

namespace gridwright {

/// Whether this process can take so many more bytes. That is bounded by the machine's available memory without swap, by
/// the process's control group and resource limits, and by `set_memory_limit`.
bool fits_in_memory(double bytes);

/// Throws InputError, with the estimate and a way out, unless a program's work of so many more bytes fits.
void require_memory(double bytes);

/// For a server's job, which is ended once it holds more than this.
void set_memory_limit(double bytes);

}  // namespace gridwright
