#pragma once

/// Marks a class or function of the public interface. The shared library exports nothing else.
#define GRIDWRIGHT_API __attribute__((visibility("default")))
