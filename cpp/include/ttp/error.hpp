#pragma once

#include <stdexcept>

namespace ttp {

/// Input that cannot be used: a broken file, a value out of range, an unknown name.
class InputError : public std::runtime_error {
  public:
    using std::runtime_error::runtime_error;
};

/// A well-formed solution that breaks a rule of its instance.
class InvalidSolution : public InputError {
  public:
    using InputError::InputError;
};

}  // namespace ttp
