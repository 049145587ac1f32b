#include "core/devices/kinds.h"
#include "core/devices/parts/basic_driver.h"
#include "core/devices/tritech/seanet.h"
#include "core/devices/wire/lines.h"
#include "core/formats/imports/day_clock.h"
#include "core/formats/imports/device_log.h"
#include "core/formats/imports/imports.h"
#include "core/formats/table_layout.h"

namespace cenote::formats {
namespace {

namespace seanet = devices::seanet;
using devices::Use;

/// As folded. The bins follow.
constexpr std::array<std::string_view, 15> kExportColumns{"sof",        "datetime", "node",  "status",  "hdctrl",
                                                          "rangescale", "gain",     "slope", "adlow",   "adspan",
                                                          "leftlim",    "rightlim", "steps", "bearing", "dbytes"};

devices::Verdict examineRow(std::string_view bytes) {
    constexpr std::size_t kLongestRow = 32'768;
    const std::string_view reach = bytes.substr(0, kLongestRow);
    const auto end = std::ranges::find_if(reach, [](char letter) { return letter == '\r' || letter == '\n'; });
    if (end == reach.end()) {
        return reach.size() < kLongestRow ? devices::kPartial
                                          : devices::Verdict{devices::Verdict::Kind::Junk, kLongestRow};
    }
    if (end == reach.begin()) {
        return devices::kFiller;
    }
    const bool isText =
        std::none_of(reach.begin(), end, [](unsigned char letter) { return letter < ' ' && letter != '\t'; });
    return {isText ? devices::Verdict::Kind::Whole : devices::Verdict::Kind::Junk,
            static_cast<std::size_t>(end - reach.begin()) + 1};
}

constexpr LogSyntax kExportSyntax{.examine = examineRow, .isText = true};

/// A line of Seanet Pro's export, which a spreadsheet may have saved again with other separators.
class ExportRow {
public:
    explicit ExportRow(std::string_view line) {
        const std::size_t separator = line.find_first_of(",;\t|");
        splitCells(devices::textOf(line), separator == std::string_view::npos ? ',' : line[separator], cells_);
        std::ranges::transform(cells_, cells_.begin(), trimmed);
        while (!cells_.empty() && cells_.back().empty()) {
            cells_.pop_back();
        }
    }

    [[nodiscard]] bool isHeader() const {
        return cells_.size() >= kExportColumns.size() &&
               std::ranges::equal(std::span(cells_).first(kExportColumns.size()), kExportColumns, {}, folded);
    }

    [[nodiscard]] bool isScanLine() const { return !cells_.empty() && folded(cells_[0]) == "son"; }

    [[nodiscard]] std::optional<Duration> time() const {
        return isScanLine() && cells_.size() > 1 ? parseTimeOfDay(cells_[1].substr(cells_[1].rfind(' ') + 1))
                                                 : std::nullopt;
    }

    /// The fields that matter, and the data bytes. None unless all are sound.
    [[nodiscard]] std::optional<std::pair<seanet::HeadData, std::vector<devices::U8>>> contents() const {
        const auto status = whole<devices::U8>(3);
        const auto control = whole<devices::U16>(4);
        const auto range = whole<devices::U16>(5);
        const auto bearing = whole<devices::U16>(13);
        const auto length = whole<devices::U16>(14);
        if (!time() || !status || !control || !range || !bearing || *bearing >= seanet::kFullTurn || !length) {
            return std::nullopt;
        }
        std::vector<devices::U8> data;
        for (std::size_t column = kExportColumns.size(); column < cells_.size(); ++column) {
            const auto value = whole<devices::U8>(column);
            if (!value) {
                return std::nullopt;
            }
            data.push_back(*value);
        }
        const seanet::HeadData header{
            .status = *status, .control = *control, .rangeLabel = *range, .bearing = *bearing, .length = *length};
        return std::pair(header, std::move(data));
    }

    [[nodiscard]] std::optional<devices::U8> node() const { return whole<devices::U8>(2); }

private:
    template <class Whole>
    [[nodiscard]] std::optional<Whole> whole(std::size_t column) const {
        const double value = column < cells_.size() ? parseNumber(cells_[column]).value_or(-1) : -1;
        const auto nearest = devices::nearest<Whole>(value);
        return nearest == value ? std::optional(nearest) : std::nullopt;
    }

    std::vector<std::string_view> cells_;
};

/// Empty if the row is cut short. Four-bit echoes may have a column each, or one for two.
std::vector<devices::U8> binsOf(const seanet::HeadData& header, std::vector<devices::U8> data) {
    const bool eightBit = (header.control & seanet::kEightBit) != 0;
    if (!eightBit && (data.size() == header.length || data.size() == 2U * header.length) &&
        std::ranges::all_of(data, [](devices::U8 value) { return value < 16; })) {
        std::ranges::transform(data, data.begin(), seanet::widened);
        return data;
    }
    if (data.size() != header.length) {
        return {};
    }
    return eightBit ? data : seanet::fourBitBins({reinterpret_cast<const char*>(data.data()), data.size()});
}

class ExportDecoder final : public devices::BasicDriver {
public:
    explicit ExportDecoder(const devices::Configuration& configuration)
        : BasicDriver(examineRow, configuration),
          node_(configuration.get<devices::U8>("node")),
          sense_(configuration.get<bool>("mirror") ? -1 : 1) {}

private:
    Use handle(std::string_view line) override {
        constexpr std::array kMetresPerUnit{1.0, 0.3048, 1.8288, 0.9144};
        const ExportRow row(line);
        if (!row.isScanLine()) {
            return Use::Foreign;
        }
        auto contents = row.contents();
        if (!contents) {
            return Use::Bad;
        }
        auto& [header, data] = *contents;
        if (row.node() != node_) {
            out().noteOnce("It holds the lines of several heads. Only one is used, which the device's node picks.");
            return Use::Foreign;
        }
        if ((header.status & seanet::HeadData::kLostSync) != 0) {
            out().noteOnce("The head's motor lost step, and the lines with wrong bearings are left out.");
            return Use::Skipped;
        }
        return out().deliver(
            dive::ScanReading{seanet::kStep * (sense_ * (header.bearing - seanet::kAhead)),
                              (header.rangeLabel & 0x3FFFU) / 10.0 * kMetresPerUnit[header.rangeLabel >> 14U],
                              binsOf(header, std::move(data))});
    }

    devices::U8 node_;
    int sense_;
};

Log openTritechCsv(const LogRequest& request) {
    DeviceLog log(request, "tritech", kExportSyntax);
    DayClock clock;
    log.survey([&](std::string_view line) {
        const ExportRow row(line);
        if (const int node = row.node().value_or(0); row.isScanLine() && node > 0 && node < seanet::kHost) {
            log.assumeOption("node", std::to_string(node));
        }
        return clock.follow(row.time());
    });
    return {log.open(devices::construct<ExportDecoder>), Log::Clock::TimeOfDay, true};
}

bool isTritechCsv(std::string_view head) {
    return countRecords(head, kExportSyntax, [](std::string_view line) { return ExportRow(line).isHeader(); }) > 0;
}

} // namespace

LogFormat tritechCsvFormat() {
    return {"Tritech CSV", isTritechCsv, openTritechCsv, "tritech"};
}

} // namespace cenote::formats
