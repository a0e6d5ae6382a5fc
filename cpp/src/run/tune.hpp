#pragma once
#include <cstdio>
#include <cstdlib>
#define TUNE(name, def)                                                                   \
    ([] {                                                                                 \
        static const double v = std::getenv(name) ? std::atof(std::getenv(name)) : (def); \
        return v;                                                                         \
    }())
