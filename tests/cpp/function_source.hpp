#pragma once

#include <functional>
#include <utility>

#include "ttp/tour_source.hpp"

class FunctionSource : public ttp::TourSource {
  public:
    explicit FunctionSource(std::function<ttp::Tour()> make) : make_(std::move(make)) {}
    ttp::Tour tour(const ttp::Instance&, const ttp::TourRequest&) override { return make_(); }

  private:
    std::function<ttp::Tour()> make_;
};
