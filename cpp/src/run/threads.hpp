#pragma once

namespace ttp {

/// The cores that affinity and a container's quota leave this process, whatever OpenMP is told.
int available_cores();

/// As many of `wanted` threads as this build and this process can run at once, and at least 1.
/// OpenMP ends the process when a thread fails to start, so they are tried first.
int startable_threads(int wanted);

}  // namespace ttp
