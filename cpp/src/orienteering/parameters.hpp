#pragma once

namespace ttp::orienteering::tuning {

constexpr double neighbours = 64;
constexpr double start_heat = 1.6;
constexpr double end_heat = 0.03;
constexpr double quench = 0.1;
constexpr double flip_heat = 1.5;
constexpr double start_width = 0.5;
constexpr double end_width = 0.06;
constexpr double weight_width = 2;
constexpr double least_rent = 0.03;
constexpr double response = 1.5;
constexpr double pinned_share = 0.4;
constexpr double flip_share = 0.08;
constexpr double far_share = 0.05;
constexpr double packing_effort = 200;
constexpr double population = 0.7;
constexpr double depth = 45;
constexpr double most_depth = 3000;
constexpr double first_share = 0.15;
constexpr double w_reheat = 1;
constexpr double w_regions = 2;
constexpr double w_kick = 2;
constexpr double w_cross = 2;
constexpr double reheat_low = 0.15;
constexpr double reheat_high = 1;
constexpr double kick_heat = 0.45;
constexpr double cross_heat = 0.1;
constexpr double cross_depth = 0.3;
constexpr double region_size = 40;
constexpr double region_depth = 170;
constexpr double region_heat = 0.5;
constexpr double settle_heat = 0.04;
constexpr double settle_depth = 50;
constexpr double kicks = 0.03;
constexpr double tour_starts = 0.05;
constexpr double window_size = 150;
constexpr double window_heat = 0.4;
constexpr double window_depth = 100;
constexpr double most_stops = 1500;
constexpr double thin_factor = 1.15;
constexpr double soft_width = 0.5;
constexpr double absorb = 1;
constexpr double w_absorb = 3;
constexpr double screen = 1;
constexpr double kick_depth = 0.5;
constexpr double reheat_depth = 0.5;
constexpr double hope = 0.003;
constexpr double rounds = 9;
constexpr double three_opt_slack = 1;
constexpr int two_opt = 12;
constexpr double last_population = 3;

}  // namespace ttp::orienteering::tuning
