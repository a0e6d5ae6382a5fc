#pragma once

/// The constants of the fleet search. docs/fleet-search.md says what its parts are worth.
namespace ttp::routing::fleet {

// Temperatures, in units of the first plan's cost of driving to one stop.
constexpr double first_temperature = 0.8;
constexpr double last_temperature = 0.014;
/// Where time is nearly free, the first temperature is this share of a job's value instead.
constexpr double first_temperature_in_values = 0.1;

// Penalties.
constexpr double first_penalty = 4;  ///< In temperatures, for one job's weight or driving time.
constexpr double penalty_step = 1.1;
constexpr double share_within_rule = 0.3;  ///< The share of the time for which a rule is kept.

// Rounds and groups.
constexpr int steps_an_iteration = 25;
constexpr int steps_a_job_and_round = 4;
constexpr int most_jobs_of_a_group = 250;
constexpr int fewest_routes_of_a_group = 4;
constexpr int most_idle_of_a_kind = 3;  ///< The unused vehicles that a group may open.

// Ruin.
constexpr int num_neighbours = 64;
constexpr int mean_removed = 12;
constexpr int longest_string = 10;
constexpr int most_unserved_tried = 4;
constexpr double tail_exchange_rate = 0.1;
constexpr double vehicle_exchange_rate = 0.05;

// Recreate.
constexpr double blink_rate = 0.01;  ///< The chance that an insertion overlooks a place.
constexpr double forcing_rate = 0.15;
constexpr int most_forced = 3;
constexpr int most_exact_tries = 4;  ///< The places that are scored exactly, if load slows.
constexpr int most_calls_of_a_job = 32;
constexpr int most_calls_tried = 4;

}  // namespace ttp::routing::fleet
