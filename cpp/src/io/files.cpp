#include <algorithm>
#include <array>
#include <charconv>
#include <fstream>
#include <random>

#include "model/limits.hpp"
#include "ttp/error.hpp"
#include "ttp/io.hpp"
#include "ttp/orienteering.hpp"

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

/// A pipe, a device, or a file that the process has open already.
bool is_stream(const std::filesystem::path& path) {
    std::error_code ignored;
    const std::filesystem::path folder = path.parent_path();
    return std::filesystem::is_other(path, ignored) || path == "/dev/stdout" ||
           path == "/dev/stderr" || folder == "/dev/fd" || folder == "/proc/self/fd";
}

/// The file that `path` leads to, which need not exist. Empty if the links form a loop.
std::filesystem::path end_of_links(std::filesystem::path path) {
    constexpr int most_links = 40;
    std::error_code ignored;
    for (int links = 0; std::filesystem::is_symlink(path, ignored); ++links) {
        if (links == most_links) return {};
        path = path.parent_path() / std::filesystem::read_symlink(path, ignored);
    }
    return path;
}

bool write_to(const std::filesystem::path& path, const std::string& text, std::ios::openmode mode) {
    std::ofstream file(path, std::ios::binary | mode);
    file << text;
    file.close();
    return !file.fail();
}

bool replace_file(const std::filesystem::path& path, const std::string& text) {
    std::filesystem::path draft = path;
    draft += ".tmp" + std::to_string(std::random_device()());
    std::error_code error;
    if (!path.empty() && write_to(draft, text, std::ios::trunc)) {
        const auto earlier = std::filesystem::status(path, error);
        if (!error) std::filesystem::permissions(draft, earlier.permissions(), error);
        std::filesystem::rename(draft, path, error);
        if (!error) return true;
    }
    std::filesystem::remove(draft, error);
    return false;
}

}  // namespace

Instance read_instance(const std::filesystem::path& path) {
    return parse_instance(read_bytes(path), path.string());
}

Solution read_solution(const std::filesystem::path& path, const Instance& instance) {
    return parse_solution(read_bytes(path), path.string(), instance);
}

orienteering::Problem orienteering::read_problem(const std::filesystem::path& path) {
    return parse_problem(read_bytes(path), path.string());
}

Solution orienteering::read_solution(const std::filesystem::path& path, const Problem& problem) {
    return parse_solution(read_bytes(path), path.string(), problem);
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
    const std::string text = format_solution(solution);
    const bool is_written = is_stream(path) ? write_to(path, text, std::ios::app)
                                            : replace_file(end_of_links(path), text);
    if (!is_written) throw InputError(path.string() + ": cannot be written");
}

}  // namespace ttp
