// The files that Cenote writes, or that people write for it.

#include <fmt/format.h>

#include "core/formats/dive_reader.h"
#include "core/formats/exchange/exports.h"
#include "core/formats/exchange/octomap_file.h"
#include "core/formats/map_file.h"
#include "core/formats/measurement_tables.h"
#include "core/formats/plan_formats.h"
#include "core/formats/profile_file.h"
#include "core/formats/recording/codec.h"
#include "core/formats/recording/recording.h"
#include "core/formats/recording/writer.h"
#include "core/formats/site_file.h"
#include "core/formats/sound_files.h"
#include "core/map/grid_writer.h"
#include "core/simulation/resources.h"
#include "core/simulation/stock.h"
#include "tests/fuzz/targets.h"

namespace cenote::fuzz {
namespace {

namespace mcap = formats::mcap;
namespace recording = formats::recording;

/// The first line names the table, and the rest is its content.
void readTable(std::string_view input) {
    const std::size_t end = std::min(input.find('\n'), input.size());
    std::string name = input.starts_with("beams") ? "beams.csv" : "truth.csv";
    for (const formats::MeasurementTable& table : formats::measurementTables()) {
        name = input.starts_with(table.layout.name) ? table.layout.fileName() : name;
    }
    scratchFile(name + "/depth.csv", "time,depth\n0,1\n1,2\n5,3\n");
    scratchFile(name + "/beams.csv",
                "beam,forward,starboard,down,azimuth,elevation,width,max_range\n0,0,0,0,0,0,2,9\n");
    const auto folder = scratchFile(name + "/" + name, input.substr(std::min(end + 1, input.size()))).parent_path();
    allowingRefusal([&] { drain(*formats::openDive({folder}, std::nullopt)); });
}

std::vector<std::string> tableSeeds() {
    std::vector<std::string> seeds{
        "beams\nbeam,forward,starboard,down,azimuth,elevation,width,max_range\n0,1,0,0,10,0,2,100\n",
        "truth\ntime,north,east\n0,1,2\n",
        "depth\ntime,depth\n9,1\n10,1\n2,1\n3,1\n4,1\n",
        "depth\n\uFEFFDive 3\r\n\"Time (s)\";Depth [m]\r\n0,5;\"1,5\"\r\n# remark\r\n",
        "depth\ntime\tdepth\n2024-05-01T12:00:00.5+02:00\t1\n2024-05-01 10:00:01Z\t2\n",
        std::string("depth\n\xFF\xFEt\0i\0m\0e\0,\0d\0e\0p\0t\0h\0\n\0"
                    "1\0,\0"
                    "2\0",
                    36)};
    const auto folder = scratchFile("seeds/none", "").parent_path();
    for (const formats::MeasurementTable& table : formats::measurementTables()) {
        formats::TableWriter writer(folder, table.layout, table.layout.series.empty() ? 0 : 4);
        for (const dive::Measurement& measurement : sampleMeasurements()) {
            if (table.holds(measurement.reading)) {
                table.write(writer, measurement);
            }
        }
        writer.commit();
        seeds.push_back(fmt::format("{}\n{}", table.layout.name, contentOf(folder / table.layout.fileName())));
    }
    return seeds;
}

/// A short ping with one echo, at four hydrophones.
std::filesystem::path freshSoundFolder() {
    auto folder = scratchFile("sound/depth.csv", "time,depth\n0,1\n5,3\n").parent_path();
    const Eigen::VectorXf pulse = Eigen::ArrayXf::LinSpaced(16, 0, 24).sin() / 2;
    std::optional ping(dive::ArrayPing{timeAt(1), dive::ArrayPing::Samples::Zero(200, 4)});
    ping->samples.middleRows(90, pulse.size()).colwise() = pulse;
    formats::writeSound(folder, {{{{0, 0, 0}, {0, 0.1, 0}, {0, 0, 0.1}, {0, 0.1, 0.1}}, 24'000, pulse},
                                 [&] { return std::exchange(ping, std::nullopt); }});
    return folder;
}

const std::vector<std::pair<std::string, std::string>>& soundFiles() {
    static const auto files = [] {
        std::vector<std::pair<std::string, std::string>> named;
        for (const std::filesystem::path& path : formats::SoundFiles::in(freshSoundFolder()).all()) {
            named.emplace_back(path.filename().string() + '\n', contentOf(path));
        }
        return named;
    }();
    return files;
}

/// The first line names the one file of the four that the rest replaces.
void readSound(std::string_view input) {
    std::filesystem::path folder;
    for (const auto& [line, content] : soundFiles()) {
        const std::string name = "sound/" + line.substr(0, line.size() - 1);
        folder = scratchFile(name, input.starts_with(line) ? input.substr(line.size()) : content).parent_path();
    }
    allowingRefusal([&] { drain(*formats::openDive({folder}, std::nullopt)); });
}

std::vector<std::string> soundSeeds() {
    std::vector<std::string> seeds;
    std::ranges::transform(soundFiles(), std::back_inserter(seeds),
                           [](const auto& file) { return file.first + file.second; });
    return seeds;
}

void readDocument(std::string_view input) {
    const auto path = scratchFile("document.toml", input);
    Warnings ignored;
    allowingRefusal([&] { dive::validate(formats::openPlan(path, sampleVehicle(), ignored), sampleVehicle()); });
    std::string rewritten;
    allowingRefusal([&] { rewritten = formats::profileText(formats::readProfile(path, ignored)); });
    formats::parseProfile(rewritten, "a profile that was accepted and written again", ignored);
    // A scenario names other files. Without a slash or an escape, they are in the scratch folder.
    if (input.find_first_of("/\\") == std::string_view::npos) {
        allowingRefusal([&] { simulation::stockScenario(path.string()); });
    }
}

std::vector<std::string> documentSeeds() {
    std::vector<std::string> seeds{formats::profileText(sampleVehicle())};
    for (const auto resources : {simulation::scenarioResources(), simulation::vehicleResources()}) {
        for (const simulation::Resource& resource : resources) {
            seeds.emplace_back(resource.text);
        }
    }
    const dive::Plan plan{{dive::Waypoint{3, 1, 5}, dive::Hold{}, dive::SurveyArea{}, dive::Return{}}};
    for (const char* name : {"seed.toml", "seed.plan", "seed.waypoints"}) {
        Warnings lost;
        formats::savePlan(scratchFile(name, ""), plan, sampleVehicle(), lost);
        seeds.push_back(contentOf(scratchFile("none", "").parent_path() / name));
    }
    return seeds;
}

survey::Site sampleSite() {
    survey::Site site{map::EvidenceGrid(0.5), GeoPoint{degrees(45), degrees(3)}, {{"Anchor", "Rusty", {1, 2, 3}}}};
    map::GridWriter writer(site.grid);
    for (int cell = -2; cell < 2; ++cell) {
        writer.set({cell, 1, 2}, static_cast<map::Evidence>(20 * cell + 10));
    }
    return site;
}

void readMap(std::string_view input) {
    const auto path = scratchFile("map", input);
    allowingRefusal([&] { formats::siteBytes(formats::readSite(path)); });
    allowingRefusal([&] { formats::readOctomap(path); });
}

std::vector<std::string> mapSeeds() {
    std::vector<std::string> seeds{formats::siteBytes(sampleSite()), formats::mapBytes(sampleSite().grid)};
    for (const formats::ExportFormat& format : formats::exportFormats()) {
        if (format.extension == ".bt" || format.extension == ".ot") {
            seeds.push_back(format.write(sampleSite(), {}));
        }
    }
    return seeds;
}

void readRecording(std::string_view input) {
    allowingRefusal([&] {
        recording::Recording source(scratchFile("dive.mcap", input));
        drain(source);
    });
}

/// Its messages are not compressed, so that the fuzzer can change one field at a time.
std::string plainRecording(const std::vector<recording::Entry>& entries) {
    mcap::Writer file({}, mcap::Compression::None);
    file.addMetadata(recording::kMetadataName, {{"version", "1"}, {"name", "seed"}, {"start", "0"}, {"profile", ""}});
    const mcap::SchemaId schema = file.addSchema({"any", "protobuf", ""});
    const std::array<std::string, 4> topics{std::string(recording::topics::kMeasurements) + "any", "",
                                            recording::topics::kSetup, recording::topics::kRequests};
    for (const recording::Entry& entry : entries) {
        const auto channel = file.addChannel({schema, topics.at(entry.content.index()), "protobuf"});
        file.addMessage({channel, 0, recording::encode(entry)});
    }
    file.finish();
    return file.takeBytes();
}

std::vector<std::string> recordingSeeds() {
    std::vector<recording::Entry> entries{
        {Time(), recording::Setup{}},
        {Time(), recording::Request(navigation::Request(navigation::SetPose{1, 2, 3}))},
        {Time(), recording::Request(recording::NamedMap{"prior", sampleSite().grid})}};
    for (const auto& [time, reading] : sampleMeasurements()) {
        if (time == Time()) {
            entries.push_back({time, reading});
        }
    }
    recording::Writer writer({.name = "seed"});
    for (const recording::Entry& entry : entries) {
        writer.add(entry);
    }
    writer.add({Time(), recording::Truth{}});
    writer.finish();
    return {plainRecording(entries), writer.takeBytes()};
}

} // namespace

std::span<const Target> fileTargets() {
    static const std::vector<Target> targets{{"tables", readTable, tableSeeds},
                                             {"sound", readSound, soundSeeds},
                                             {"documents", readDocument, documentSeeds},
                                             {"maps", readMap, mapSeeds},
                                             {"recordings", readRecording, recordingSeeds}};
    return targets;
}

} // namespace cenote::fuzz
