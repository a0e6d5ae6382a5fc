#include <algorithm>
#include <array>
#include <charconv>
#include <fstream>
#include <random>

#include "model/limits.hpp"
#include "ttp/error.hpp"
#include "ttp/io.hpp"

namespace ttp {
namespace {

/// Stops a little past the size limit, which the parsers then report.
std::string read_bytes(const std::filesystem::path& path) {
    std::ifstream file(path, std::ios::binary);
    std::string bytes;
    std::array<char, 1 << 14> chunk{};
    while (file && bytes.size() <= limits::file_bytes) {
        file.read(chunk.data(), chunk.size());
        bytes.append(chunk.data(), static_cast<std::size_t>(file.gcount()));
    }
    if (!file.is_open() || file.bad()) throw InputError(path.string() + ": cannot be read");
    return bytes;
}

}  // namespace

Instance read_instance(const std::filesystem::path& path) {
    return parse_instance(read_bytes(path), path.string());
}

Solution read_solution(const std::filesystem::path& path, const Instance& instance) {
    return parse_solution(read_bytes(path), path.string(), instance);
}

std::string format_solution(const Solution& solution) {
    constexpr std::size_t widest = 12;  // A sign, ten digits and a comma.
    const auto taken =
        solution.packing.size() - std::count(solution.packing.begin(), solution.packing.end(), 0);
    std::string text(widest * (solution.tour.size() + taken) + 6, '[');
    char* end = text.data() + 1;
    const auto append = [&](std::int64_t index) {
        if (end[-1] != '[') *end++ = ',';
        end = std::to_chars(end, end + widest, index + 1).ptr;
    };
    for (const int city : solution.tour) append(city);
    end = std::copy_n("]\n[", 3, end);
    for (std::size_t item = 0; item < solution.packing.size(); ++item) {
        if (solution.packing[item]) append(static_cast<std::int64_t>(item));
    }
    text.resize(std::copy_n("]\n", 2, end) - text.data());
    return text;
}

void write_solution(const std::filesystem::path& path, const Solution& solution) {
    std::error_code error;
    const bool is_stream = std::filesystem::is_other(path, error);  // A pipe or a device.
    std::filesystem::path draft = path;
    if (!is_stream) draft += ".tmp" + std::to_string(std::random_device()());

    std::ofstream file(draft, std::ios::binary);
    file << format_solution(solution);
    file.close();
    if (file && is_stream) return;
    if (file) std::filesystem::rename(draft, path, error);
    if (!file || error) {
        if (!is_stream) std::filesystem::remove(draft, error);
        throw InputError(path.string() + ": cannot be written");
    }
}

}  // namespace ttp
