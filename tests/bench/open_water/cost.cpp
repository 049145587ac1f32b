#include <ctime>
#include <numeric>

#include <fmt/format.h>

#include "core/formats/atomic_file.h"
#include "core/navigation/estimator.h"
#include "core/simulation/simulator.h"
#include "core/simulation/sites/sites.h"
#include "core/simulation/stock.h"
#include "tests/bench/open_water/sections.h"

namespace cenote::bench {
namespace {

constexpr double kStepsInHour = 3600;

/// Seconds of computing after which a method is played no further.
constexpr double kPatience = 100;

struct Series {
    dive::Method method;
    int features = 0;
    std::unique_ptr<navigation::Estimator> estimator;
    std::vector<double> microseconds; ///< For a step, in each hour.
    double spent = 0;

    void play(const std::vector<dive::Measurement>& hour) {
        if (spent > kPatience) {
            return;
        }
        const std::clock_t began = std::clock();
        for (const dive::Measurement& measurement : hour) {
            estimator->take(measurement);
        }
        const double seconds = static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
        spent += seconds;
        microseconds.push_back(seconds / kStepsInHour * 1e6);
    }

    /// Over that share of the hours that it was played for.
    [[nodiscard]] double mean(double from, double to) const {
        const auto hours = static_cast<double>(microseconds.size());
        const auto first = microseconds.begin() + static_cast<std::ptrdiff_t>(from * hours);
        const auto last = microseconds.begin() + static_cast<std::ptrdiff_t>(std::ceil(to * hours));
        return std::accumulate(first, last, 0.0) / static_cast<double>(last - first);
    }
};

std::unique_ptr<dive::Source> surveyOf(simulation::Field field, int hours) {
    simulation::Scenario scenario = simulation::stockScenario("field");
    const double lapSeconds = field.side * field.side / field.spacing / scenario.vehicle.handling.speed;
    field.laps = static_cast<int>(hours * kStepsInHour / lapSeconds) + 1;
    const simulation::Site site = simulation::fieldSite(field, 1);
    scenario.targets = site.targets;
    scenario.plan = site.tour;
    scenario.carry();
    return simulation::simulate(scenario);
}

std::vector<dive::Measurement> readUntil(dive::Source& source, Time end) {
    std::vector<dive::Measurement> measurements;
    do {
        measurements.push_back(source.next().value());
    } while (measurements.back().time < end);
    return measurements;
}

std::string plotOf(const std::vector<Series>& all, int hours) {
    constexpr std::array kColours{"#d1495b", "#00798c", "#edae49", "#30638e"};
    const auto across = [&](double hour) { return 70 + 520 * hour / hours; };
    const auto down = [](double microseconds) { return 330 - 75 * (std::log10(microseconds) - 1); };
    std::string svg = R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 780 370" font-family="sans-serif" )"
                      R"(font-size="13"><rect width="780" height="370" fill="white"/>)";
    const auto label = [&](double x, double y, std::string_view anchor, const std::string& text) {
        svg += fmt::format(R"(<text x="{:.0f}" y="{:.0f}" text-anchor="{}">{}</text>)", x, y, anchor, text);
    };
    label(70, 18, "start", "Computing for one step of the dive");
    for (const double milliseconds : {0.01, 0.1, 1.0, 10.0, 100.0}) {
        svg += fmt::format(R"(<path d="M70 {:.0f}h520" stroke="#ddd"/>)", down(1000 * milliseconds));
        label(62, down(1000 * milliseconds) + 4, "end", fmt::format("{} ms", milliseconds));
    }
    for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
        label(across(share * hours), 350, "middle", fmt::format("{} h", share * hours));
    }
    for (std::size_t index = 0; index < all.size(); ++index) {
        const double key = 50 + 20 * static_cast<double>(index);
        std::string path = fmt::format("M600 {}h24", key);
        for (int hour = 0; const double cost : all[index].microseconds) {
            path += fmt::format("{}{:.0f} {:.0f}", hour == 0 ? 'M' : 'L', across(hour + 0.5), down(cost));
            ++hour;
        }
        svg += fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="1.5" stroke-dasharray="{}"/>)"
                           "\n",
                           path, kColours.at(index % kColours.size()), index < kColours.size() ? "3 3" : "none");
        label(630, key + 4, "start", fmt::format("{}, {}", nameOf(all[index].method), all[index].features));
    }
    return svg + "</svg>\n";
}

} // namespace

void measureCost(int hours, const std::filesystem::path& plot) {
    const std::array<simulation::Field, 2> fields{{{}, {.side = 3180, .targets = 1200}}};
    std::vector<std::unique_ptr<dive::Source>> sources;
    std::vector<Series> all;
    for (const simulation::Field& field : fields) {
        const dive::VehicleProfile& vehicle = sources.emplace_back(surveyOf(field, hours))->description().vehicle;
        for (const dive::Method method : kFeatureMethods) {
            all.push_back({method, field.targets, navigation::makeEstimator(vehicle, {.method = method})});
        }
    }
    // Hour by hour, so that all meet the same machine.
    for (int hour = 1; hour <= hours; ++hour) {
        for (std::size_t field = 0; field < fields.size(); ++field) {
            const std::vector<dive::Measurement> measurements = readUntil(*sources[field], timeAt(hour * kStepsInHour));
            for (Series& series : std::span(all).subspan(field * kFeatureMethods.size(), kFeatureMethods.size())) {
                series.play(measurements);
            }
        }
    }

    fmt::print(
        "| Method | µs at 110 | µs at 1,200 | Ratio | Second quarter | Last quarter | Hours |\n"
        "|---|---|---|---|---|---|---|\n");
    for (std::size_t method = 0; method < kFeatureMethods.size(); ++method) {
        const Series& small = all[method];
        const Series& large = all[method + kFeatureMethods.size()];
        fmt::print("| `{}` | {:.0f} | {:.0f} | {:.2f} | {:.0f} | {:.0f} | {} |\n", nameOf(small.method),
                   small.mean(0, 1), large.mean(0, 1), large.mean(0, 1) / small.mean(0, 1), large.mean(0.25, 0.5),
                   large.mean(0.75, 1), large.microseconds.size());
    }
    formats::writeFile(plot, plotOf(all, hours));
}

} // namespace cenote::bench
