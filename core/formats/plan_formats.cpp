#include "core/formats/plan_formats.h"

#include <fmt/format.h>

#include "core/formats/atomic_file.h"
#include "core/formats/line_reader.h"
#include "core/formats/mission_file.h"
#include "core/formats/plan_file.h"
#include "core/foundation/text.h"

namespace cenote::formats {
namespace {

/// Calls `work`, and puts the file's name before any Error that it throws.
template <class Work>
auto blaming(const std::filesystem::path& path, Work work) {
    try {
        return work();
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", path.string(), error.what()));
    }
}

} // namespace

PlanFormat planFormatOf(const std::filesystem::path& path) {
    LineReader reader(path);
    while (const std::optional<std::string_view> line = reader.next()) {
        const std::string start = folded(*line);
        if (start.starts_with('{')) {
            return PlanFormat::QGroundControl;
        }
        if (!start.empty() && !start.starts_with('#')) {
            return start.starts_with("qgcwpl") ? PlanFormat::Wpl : PlanFormat::Toml;
        }
    }
    return PlanFormat::Toml;
}

dive::Plan openPlan(const std::filesystem::path& path, const dive::VehicleProfile& vehicle, Warnings& lost) {
    const PlanFormat format = planFormatOf(path);
    if (format == PlanFormat::Toml) {
        return readPlan(path, lost);
    }
    const dive::Mission mission = format == PlanFormat::Wpl ? readWpl(path) : readQgcPlan(path, lost);
    return blaming(path, [&] { return dive::toPlan(mission, vehicle, lost); });
}

void savePlan(const std::filesystem::path& path, const dive::Plan& plan, const dive::VehicleProfile& vehicle,
              Warnings& lost) {
    const auto text = [&] {
        const std::string extension = folded(path.extension().string());
        if (extension == ".toml") {
            return planText(plan);
        }
        if (extension == ".plan") {
            return qgcPlanText(dive::toMission(plan, vehicle, lost), vehicle.handling.speed);
        }
        if (extension == ".waypoints" || extension == ".txt") {
            return wplText(dive::toMission(plan, vehicle, lost));
        }
        throw Error("a plan's name must end in .toml, .plan, .waypoints or .txt");
    };
    writeFile(path, blaming(path, text));
}

} // namespace cenote::formats
