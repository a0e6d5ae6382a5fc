#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/numbers.hpp"
#include "io/readers.hpp"
#include "io/text.hpp"

namespace ttp {

/// Whole numbers from a file, and the line on which they begin.
struct List {
    std::vector<int> values;
    int line = 0;

    bool holds(int value) const;
    bool is_flags() const;
};

/// What all files of solutions and tours share: lists of numbers, and what they mean for an
/// instance. A list that breaks one of its rules throws InvalidSolution, with the place.
class ListReader {
  public:
    ListReader(std::string_view bytes, const std::string& source, const Instance& problem,
               Notes& notes)
        : text(bytes, source), instance(problem), source_(source), notes_(notes) {}

    /// Adds the numbers of `cells`, a part of the current line.
    void append(std::string_view cells, List& list);
    List row();

    /// A tour that has city 0 and lacks city n can only count from 0.
    bool counts_from_zero(const List& cities) const;

    Tour to_tour(const List& cities, bool any_start);
    Packing from_flags(const List& flags) const;
    Packing from_items(const List& items, int base) const;

    /// ttplab's plan holds the city of each picked item, and 0 for the others.
    Packing from_plan(const List& plan) const;

    /// Returns the solution, or throws with `line` as the place if its items are too heavy.
    Solution checked(Solution solution, int line) const;

    void note(const std::string& remark);
    [[noreturn]] void invalid(int line, const std::string& cause) const;

    /// Runs `check`, and adds the place to an InvalidSolution that it throws.
    template <class Check>
    void blame(int line, Check check) const {
        try {
            check();
        } catch (const InvalidSolution& error) {
            invalid(line, error.what());
        }
    }

    Text text;
    const Instance& instance;

  private:
    const std::string& source_;
    Notes& notes_;
    Numbers numbers_{text};
};

}  // namespace ttp
