#include <filesystem>
#include <random>

#include "check.hpp"
#include "io/readers.hpp"

using namespace ttp;

TEST(solutions_survive_a_file) {
    Random random(6);
    const Instance instance = random_instance(20, 30, random);
    const Solution written = random_solution(instance, random);
    const auto path = std::filesystem::temp_directory_path() /
                      ("ttp-test-" + std::to_string(std::random_device()()));
    write_solution(path, written);
    const Solution read = read_solution(path, instance);
    std::filesystem::remove(path);
    CHECK(read.tour == written.tour && read.packing == written.packing);
    CHECK(!thrown<InputError>([&] { read_instance(path); }).empty());
    CHECK(!thrown<InputError>([&] { write_solution(path / "inside", written); }).empty());
}

#ifndef _WIN32
TEST(a_solution_is_written_through_links) {
    namespace fs = std::filesystem;
    const fs::path folder =
        fs::temp_directory_path() / ("ttp-test-" + std::to_string(std::random_device()()));
    fs::create_directory(folder);
    fs::create_symlink("real", folder / "inner");
    fs::create_symlink("inner", folder / "outer");
    fs::create_symlink("loop", folder / "loop");
    write_solution(folder / "outer", {{0}, {}});
    fs::permissions(folder / "real", fs::perms::owner_all);
    write_solution(folder / "outer", {{0, 1}, {1}});
    const bool is_kept = fs::is_symlink(folder / "outer") && fs::is_symlink(folder / "inner") &&
                         fs::file_size(folder / "real") == std::string("[1,2]\n[1]\n").size() &&
                         fs::status(folder / "real").permissions() == fs::perms::owner_all;
    const std::string loop = thrown<InputError>([&] { write_solution(folder / "loop", {}); });
    fs::remove_all(folder);
    CHECK(is_kept && !loop.empty());
}
#endif

TEST(no_shortened_instance_is_read) {
    const std::string text =
        "DIMENSION: 2\nNUMBER OF ITEMS: 1\nCAPACITY OF KNAPSACK: 9\nMIN SPEED: 0.1\nMAX SPEED: 1\n"
        "RENTING RATIO: 2\nEDGE_WEIGHT_TYPE: CEIL_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n"
        "ITEMS SECTION\n1 5 6 2";
    CHECK(parse_instance(text, "text").distance(0, 1) == 5);
    for (std::size_t size = 0; size < text.size(); ++size) {
        CHECK(thrown<InputError>([&] {
                  parse_instance(text.substr(0, size), "text");
              }).rfind("text:", 0) == 0);
    }
}

TEST(the_parsers_take_utf8_and_name_other_encodings) {
    Random random(6);
    const Instance instance = random_instance(3, 0, random);
    CHECK(parse_tour("\uFEFF[1,\u00A03,\u200B2]\u2028[]", "text", instance) == Tour({0, 2, 1}));
    const std::string_view utf16("[\0]\0", 4);
    CHECK(thrown<InputError>([&] { parse_tour(utf16, "text", instance); }) ==
          "text:1: this is no text in UTF-8; save it as UTF-8");
}

TEST(a_map_gives_its_cities_whatever_else_it_holds) {
    const Instance map = parse_map(
        "TYPE: CVRP\nDIMENSION: 2\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
        "1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 5\n",
        "text");
    CHECK(map.num_cities() == 2 && map.distance(0, 1) == 5);
}
