#pragma once

#include <CLI/CLI.hpp>

#include "app/session/sites.h"
#include "core/foundation/text.h"

namespace cenote::cli {

/// `count` numbers with commas between them. Anything else is bad usage of `option`.
inline std::vector<double> numbersIn(std::string_view text, std::size_t count, const std::string& option) {
    std::vector<double> numbers;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(',', start), text.size());
        numbers.push_back(parseNumber(trimmed(text.substr(start, end - start))).value_or(HUGE_VAL));
        start = end + 1;
    }
    if (numbers.size() != count || std::ranges::any_of(numbers, [](double one) { return std::abs(one) > 1e8; })) {
        throw CLI::ValidationError(
            option, "takes " + std::to_string(count) + " numbers with commas between them, not " + excerpt(text));
    }
    return numbers;
}

inline WorldVector placeIn(std::string_view text, const std::string& option) {
    const std::vector<double> numbers = numbersIn(text, 3, option);
    return {numbers[0], numbers[1], numbers[2]};
}

/// The arguments that say which map to read.
struct SiteOptions {
    std::string path;
    std::optional<GeoPoint> origin;
    std::optional<survey::Box> box;

    /// `command` must not outlive this.
    void addTo(CLI::App& command) {
        command.add_option("MAP", path, "A folder of results, a .cmap, an OctoMap, or a mesh with z up")
            ->required()
            ->type_name("");
        const auto setOrigin = [this](const std::string& text) {
            const std::vector<double> numbers = numbersIn(text, 2, "--origin");
            if (std::abs(numbers[0]) > 90 || std::abs(numbers[1]) > 180) {
                throw CLI::ValidationError("--origin", "takes a latitude and a longitude, in degrees");
            }
            origin = {degrees(numbers[0]), degrees(numbers[1])};
        };
        command
            .add_option_function<std::string>("--origin", setOrigin, "Of north 0, east 0, in place of the map's own")
            ->type_name("LAT,LON");
    }

    void addBoxTo(CLI::App& command) {
        const auto setBox = [this](const std::string& text) {
            const std::vector<double> numbers = numbersIn(text, 6, "--box");
            box = survey::Box(Eigen::Vector3d(numbers.data())).extend(Eigen::Vector3d(&numbers[3]));
        };
        command.add_option_function<std::string>("--box", setBox, "Only what lies between two opposite corners")
            ->type_name("N,E,D,N,E,D");
    }

    [[nodiscard]] session::OpenedSite open(double meshResolution = 0) const {
        session::OpenedSite opened = session::openSite(path, meshResolution);
        opened.site.origin = origin ? origin : opened.site.origin;
        return opened;
    }
};

} // namespace cenote::cli
