#include <iostream>
#include <ttp/ttp.hpp>

int main(int argc, char** argv) try {
    if (argc != 3) throw ttp::InputError("usage: solve_file INSTANCE OUTPUT");
    const ttp::Instance instance = ttp::read_instance(argv[1]);

    ttp::Options options;
    options.time_limit = 1;
    options.callback = [](const ttp::Progress& progress) {
        if (progress.improved) std::cerr << progress.latest.objective << '\n';
        return false;  // True would stop the search.
    };

    const ttp::Result result = ttp::solve(instance, options);
    ttp::write_solution(argv[2], result.solution);
    std::cout << "objective " << result.evaluation.objective << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
