#include <map>

#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/json.h"
#include "app/cli/mcap_listing.h"
#include "app/cli/messages.h"
#include "app/cli/progress_bar.h"
#include "app/session/sites.h"
#include "core/formats/dive_reader.h"
#include "core/formats/logs/log_formats.h"
#include "core/formats/measurement_tables.h"
#include "core/formats/profile_file.h"
#include "core/formats/recording/recording.h"
#include "core/foundation/text.h"
#include "core/map/census.h"

namespace cenote::cli {
namespace {

Json describeDive(const std::filesystem::path& folder, Warnings& warnings) {
    ProgressBar bar("Reading");
    const auto source = formats::openDive({folder}, std::nullopt, [&](double share) { bar.show(share / 2); });
    const dive::Description& dive = source->description();
    std::map<std::string, std::size_t> rows;
    while (const auto measurement = source->next()) {
        ++rows[std::string(formats::tableFor(measurement->reading).layout.name)];
        bar.show((1 + dive.shareAt(measurement->time)) / 2);
    }
    if (const std::size_t poses = source->truth().size(); poses > 0) {
        rows["truth"] = poses;
    }
    warnings = source->warnings();
    return {{"kind", "dive"},
            {"name", dive.name},
            {"start", toSeconds(dive.start)},
            {"end", toSeconds(dive.end)},
            {"dive_seconds", toSeconds(dive.end - dive.start)},
            {"beams", dive.vehicle.beams.size()},
            {"rows", rows}};
}

Json describeRecording(const std::filesystem::path& path, Warnings& warnings) {
    Json report = describeDive(path, warnings);
    Warnings toldAlready;
    const Json listing = listMcap(path, toldAlready);
    for (const auto& [topic, facts] : listing["topics"].items()) {
        if (facts["messages"] > 0) {
            report["topics"][topic] = facts["messages"];
        }
    }
    return report;
}

Json describeMap(const std::filesystem::path& path) {
    const session::OpenedSite opened = session::openSite(path);
    const map::EvidenceGrid& grid = opened.site.grid;
    const map::Census census = takeCensus(grid);
    Json report{{"kind", "map"},
                {"resolution", grid.resolution()},
                {"wall_cells", census.wallCells},
                {"water_cells", census.waterCells},
                {"file_bytes", file_size(opened.inputs.front())}};
    if (census.walls) {
        const WorldVector half = WorldVector(1, 1, 1) * (grid.resolution() / 2);
        const WorldVector lowest = grid.centreOf(census.walls->lowest) - half;
        const WorldVector highest = grid.centreOf(census.walls->highest) + half;
        report["walls"] = {{"north", {lowest.x(), highest.x()}},
                           {"east", {lowest.y(), highest.y()}},
                           {"depth", {lowest.z(), highest.z()}}};
    }
    return report;
}

Json describeProfile(const std::filesystem::path& path, Warnings& warnings) {
    const dive::VehicleProfile profile = formats::readProfile(path, warnings);
    Json report{{"kind", "profile"}};
    report.update(valuesOf(profile, dive::profileParameters()));
    if (const auto& origin = profile.start.origin) {
        report["start.latitude"] = origin->latitude.degrees();
        report["start.longitude"] = origin->longitude.degrees();
    }
    for (const dive::MountedSensor& sensor : dive::mountedSensors()) {
        const auto& [position, turn] = profile.*sensor.mounting;
        report[fmt::format("{}.position", sensor.key)] = toJson(position);
        report[fmt::format("{}.rotation", sensor.key)] = {turn.roll.degrees(), turn.pitch.degrees(),
                                                          turn.yaw.degrees()};
    }
    report["beacons"] = profile.beacons.size();
    report["devices"] = profile.devices.size();
    return report;
}

Json describeAny(const std::filesystem::path& path, Warnings& warnings) {
    const std::string extension = folded(path.extension().string());
    if (session::isSite(path)) {
        return describeMap(path);
    }
    if (std::error_code toldWhenOpened; !is_regular_file(path, toldWhenOpened)) {
        return describeDive(path, warnings);
    }
    if (formats::mcap::isMcap(path)) {
        return formats::recording::isRecording(path) ? describeRecording(path, warnings) : listMcap(path, warnings);
    }
    if (extension == ".toml") {
        return describeProfile(path, warnings);
    }
    if (const formats::LogFormat* format = formats::logFormatOf(path)) {
        Json report{{"kind", "dive"}, {"format", format->name}};
        report.update(describeDive(path, warnings));
        return report;
    }
    throw Error(
        fmt::format("{}: is not a dive folder, a map (.cmap), a vehicle profile (.toml) or a log that Cenote knows",
                    path.string()));
}

std::string plainValue(const Json& value) {
    if (value.is_array()) {
        std::string text;
        for (const Json& part : value) {
            text += (text.empty() ? "" : ", ") + plainValue(part);
        }
        return text;
    }
    if (value.is_number_float()) {
        return fmt::format("{:.13g}", value.get<double>());
    }
    return value.is_string() ? value.get<std::string>() : value.dump();
}

void printPlainly(const Json& report, const std::string& indent) {
    for (const auto& [key, value] : report.items()) {
        if (value.is_object()) {
            std::cout << indent << key << '\n';
            printPlainly(value, indent + "  ");
        } else {
            std::cout << fmt::format("{:<26} {}\n", indent + key, plainValue(value));
        }
    }
}

struct InfoOptions {
    std::string file;
    bool json = false;
};

void runInfo(const InfoOptions& options) {
    Warnings warnings;
    Json report = describeAny(options.file, warnings);
    warn(warnings);
    if (options.json) {
        report["warnings"] = warnings;
        std::cout << toText(report);
    } else {
        printPlainly(report, "");
    }
}

} // namespace

void addInfoCommand(CLI::App& app) {
    const auto options = std::make_shared<InfoOptions>();
    CLI::App& command = *app.add_subcommand("info", "Check a dive, a map or a vehicle profile, and say what it holds");
    command.add_option("FILE", options->file, "A dive folder, a device's log, an MCAP file, a map or a .toml")
        ->required()
        ->type_name("");
    command.add_flag("--json", options->json, "Print JSON");
    command.footer(
        "All of the file is read, so an exit status of 0 means that it is sound. Units are metres and seconds.");
    command.callback([options] { runInfo(*options); });
}

} // namespace cenote::cli
