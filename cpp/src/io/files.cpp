#include <array>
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
    std::string text = "[";
    const auto append = [&](std::int64_t index) {
        if (text.back() != '[') text += ',';
        text += std::to_string(index + 1);
    };
    for (const int city : solution.tour) append(city);
    text += "]\n[";
    for (std::size_t item = 0; item < solution.packing.size(); ++item) {
        if (solution.packing[item]) append(static_cast<std::int64_t>(item));
    }
    return text + "]\n";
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
