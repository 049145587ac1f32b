#include "core/formats/beam_table.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/formats/quantities.h"
#include "core/formats/table_reader.h"
#include "core/formats/table_writer.h"

namespace cenote::formats {
namespace {

constexpr std::size_t kMostBeams = 10'000;

const TableLayout& beamLayout() {
    using namespace quantities;
    const Quantity offset = length(-100, 100);
    static const TableLayout layout{"beams",
                                    {{"beam", count()},
                                     {"forward", offset},
                                     {"starboard", offset},
                                     {"down", offset},
                                     {"azimuth", angle(-360, 360)},
                                     {"elevation", angle(-180, 180)},
                                     {"width", angle(0, 120)},
                                     {"max_range", range(0.01)}}};
    return layout;
}

} // namespace

void readBeams(const std::filesystem::path& path, std::vector<dive::PencilBeam>& beams) {
    for (TableReader row(path, beamLayout()); row.nextRow();) {
        const dive::PencilBeam beam{.id = dive::BeamId{row.wholeNumber(0)},
                                    .position = {row.number(1), row.number(2), row.number(3)},
                                    .azimuth = degrees(row.number(4)),
                                    .elevation = degrees(row.number(5)),
                                    .width = degrees(row.number(6)),
                                    .maxRange = row.number(7)};
        const auto known = std::ranges::find(beams, beam.id, &dive::PencilBeam::id);
        if (known == beams.end()) {
            beams.push_back(beam);
        } else if (*known != beam) {
            row.fail(fmt::format("beam {} is described twice, in different ways", static_cast<int>(beam.id)));
        }
        if (beams.size() > kMostBeams) {
            row.fail(fmt::format("there are more than {} beams", kMostBeams));
        }
    }
}

void writeBeams(const std::filesystem::path& folder, std::span<const dive::PencilBeam> beams) {
    TableWriter table(folder, beamLayout());
    for (const dive::PencilBeam& beam : beams) {
        table.writeRow({static_cast<double>(beam.id), beam.position.x(), beam.position.y(), beam.position.z(),
                        beam.azimuth.degrees(), beam.elevation.degrees(), beam.width.degrees(), beam.maxRange});
    }
    table.commit();
}

} // namespace cenote::formats
