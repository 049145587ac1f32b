#include "app/session/sites.h"

#include <fmt/format.h>

#include "core/formats/exchange/octomap_file.h"
#include "core/formats/map_file.h"
#include "core/formats/site_file.h"
#include "core/formats/track_table.h"
#include "core/foundation/text.h"
#include "core/simulation/mesh_chart.h"

namespace cenote::session {
namespace {

bool isMeshFile(const std::filesystem::path& path) {
    const std::string extension = folded(path.extension().string());
    return extension == ".obj" || extension == ".ply" || extension == ".stl";
}

OpenedSite openResults(const std::filesystem::path& folder) {
    if (!isSite(folder)) {
        throw Error(fmt::format("{}: has no map.cmap; 'cenote map' makes one from a dive", folder.string()));
    }
    OpenedSite opened{formats::readSite(folder / "map.cmap"), {}, folder / "map.cmap"};
    for (const char* name : {"map.cmap", "track.csv", "live.csv", "summary.json"}) {
        opened.inputs.push_back(folder / name);
    }
    if (exists(folder / "track.csv")) {
        opened.site.track = formats::readTrack(folder / "track.csv");
        std::ranges::stable_sort(opened.site.track, {}, &TimedPose::time);
    }
    return opened;
}

} // namespace

bool isSite(const std::filesystem::path& path) {
    std::error_code toldWhenOpened;
    if (is_directory(path, toldWhenOpened)) {
        return exists(path / "map.cmap", toldWhenOpened);
    }
    return path.extension() == ".cmap" || isMeshFile(path) || formats::isMapFile(path) || formats::isOctomapFile(path);
}

OpenedSite openSite(const std::filesystem::path& path, double meshResolution) {
    if (std::error_code toldWhenOpened; is_directory(path, toldWhenOpened)) {
        return openResults(path);
    }
    if (formats::isOctomapFile(path)) {
        return {{formats::readOctomap(path)}, {path}};
    }
    if (isMeshFile(path)) {
        return {{simulation::chartOf({path}, meshResolution)}, {path}};
    }
    return {formats::readSite(path), {path}, path};
}

refine::Refinement refineSource(dive::Source& source, const dive::VehicleProfile& vehicle,
                                const refine::FirstPass& first, const formats::Progress& progress) {
    constexpr double kShareOfReading = 0.1;
    const auto next = [&] {
        std::optional<dive::Measurement> measurement = source.next();
        progress(measurement ? kShareOfReading * source.description().shareAt(measurement->time) : kShareOfReading);
        return measurement;
    };
    return refine::refineDive(vehicle, next, first,
                              [&](double share) { progress(std::lerp(kShareOfReading, 1.0, share)); });
}

std::string describe(const refine::Refinement& refinement) {
    if (!refinement.residualAfter) {
        return "The filter's track is kept, since too few echoes agree on a wall to refine it by.";
    }
    if (!refinement.improved) {
        return fmt::format("The filter's track is kept, since its residual of {:.3f} m could not be bettered.",
                           *refinement.residualAfter);
    }
    const std::string before =
        refinement.residualBefore ? fmt::format("{:.3f} m", *refinement.residualBefore) : "no agreement";
    return fmt::format("The echoes' median residual went from {} to {:.3f} m. The track moved by up to {:.2f} m.",
                       before, *refinement.residualAfter, refinement.greatestMove);
}

} // namespace cenote::session
