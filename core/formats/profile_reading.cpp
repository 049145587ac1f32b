#include <set>

#include <fmt/format.h>

#include "core/formats/line_reader.h"
#include "core/formats/profile_file.h"
#include "core/formats/toml_file.h"
#include "core/foundation/text.h"

namespace cenote::formats {
namespace {

using dive::Declaration;
using dive::VehicleProfile;

/// Takes the values that it knows out of a document, and then reports those that are left.
class ProfileReader {
public:
    ProfileReader(std::filesystem::path path, Warnings& warnings)
        : path_(std::move(path)), warnings_(&warnings), document_(readToml(path_, warnings)) {}

    VehicleProfile read() {
        VehicleProfile profile;
        for (const auto& parameter : dive::profileParameters()) {
            const std::size_t dot = parameter.key.find('.');
            if (const auto* node = take(section(parameter.key.substr(0, dot)), parameter.key.substr(dot + 1))) {
                parameter.set(profile, value(*node, parameter));
            }
        }
        profile.start.origin = origin();
        for (const dive::MountedSensor& sensor : dive::mountedSensors()) {
            profile.*sensor.mounting = mounting(sensor.key);
        }
        for (const toml::table* entry : entries("beacon")) {
            const Declaration id{.key = "beacon.id", .maximum = 1e9, .kind = Declaration::Kind::Integer};
            profile.beacons.push_back(
                {static_cast<int>(value(require(*entry, "id"), id)),
                 WorldVector(triple(require(*entry, "position"), "beacon.position", "m", dive::kFarthest))});
        }
        for (const toml::table* entry : entries("device")) {
            profile.devices.push_back({text(*entry, "driver"), text(*entry, "link")});
        }
        reportUnknown(document_, "");
        return profile;
    }

private:
    [[noreturn]] void fail(const toml::node& node, std::string_view cause) const {
        throw Error(atLine(path_, node.source().begin.line, cause));
    }

    /// Null if the table is, or lacks the key in any spelling.
    const toml::node* take(const toml::table* table, std::string_view key) {
        if (table == nullptr) {
            return nullptr;
        }
        const toml::node* found = nullptr;
        for (const auto& [name, node] : *table) {
            if (folded(name.str()) == folded(key)) {
                if (found != nullptr) {
                    fail(node, fmt::format("{} is given twice", key));
                }
                found = &node;
            }
        }
        taken_.insert(found);
        return found;
    }

    const toml::node& require(const toml::table& table, std::string_view key) {
        const toml::node* node = take(&table, key);
        if (node == nullptr) {
            fail(table, fmt::format("this entry has no {}", key));
        }
        return *node;
    }

    const toml::table* section(std::string_view name) {
        const toml::node* node = take(&document_, name);
        if (node != nullptr && !node->is_table()) {
            fail(*node, fmt::format("{0} must be a section, written [{0}]", name));
        }
        return node != nullptr ? node->as_table() : nullptr;
    }

    std::vector<const toml::table*> entries(std::string_view name) {
        std::vector<const toml::table*> tables;
        if (const toml::node* node = take(&document_, name)) {
            if (!node->is_array() || !(node->as_array()->empty() || node->is_array_of_tables())) {
                fail(*node, fmt::format("each {0} must be written under [[{0}]]", name));
            }
            for (const toml::node& entry : *node->as_array()) {
                tables.push_back(entry.as_table());
            }
        }
        return tables;
    }

    [[nodiscard]] double value(const toml::node& node, const Declaration& declaration) const {
        if (!node.is_number() && !node.is_boolean() && !node.is_string()) {
            fail(node, fmt::format("{} must be {}", declaration.key, declaration.limits()));
        }
        std::string typed = node.value_or(std::string());
        if (node.is_boolean()) {
            typed = fmt::to_string(node.as_boolean()->get());
        } else if (node.is_number()) {
            typed = node.is_integer() ? fmt::to_string(node.as_integer()->get())
                                      : fmt::to_string(node.as_floating_point()->get());
        }
        try {
            return declaration.parse(typed);
        } catch (const Error& error) {
            fail(node, error.what());
        }
    }

    std::string text(const toml::table& table, std::string_view key) {
        const toml::node& node = require(table, key);
        if (!node.is_string()) {
            fail(node, fmt::format("{} must be text in quotes", key));
        }
        return node.as_string()->get();
    }

    [[nodiscard]] Eigen::Vector3d triple(const toml::node& node, std::string_view key, std::string_view unit,
                                         double limit) const {
        const toml::array* parts = node.as_array();
        if (parts == nullptr || parts->size() != 3) {
            fail(node, fmt::format("{} must be three numbers in brackets, such as [0.4, 0, 0]", key));
        }
        const Declaration part{key, "", unit, -limit, limit};
        return {value((*parts)[0], part), value((*parts)[1], part), value((*parts)[2], part)};
    }

    std::optional<GeoPoint> origin() {
        const toml::node* latitude = take(section("start"), "latitude");
        const toml::node* longitude = take(section("start"), "longitude");
        if (latitude == nullptr && longitude == nullptr) {
            return std::nullopt;
        }
        if (latitude == nullptr || longitude == nullptr) {
            fail(latitude != nullptr ? *latitude : *longitude,
                 "start.latitude and start.longitude must be given together");
        }
        return GeoPoint{degrees(value(*latitude, {"start.latitude", "", "deg", -90, 90})),
                        degrees(value(*longitude, {"start.longitude", "", "deg", -180, 360}))};
    }

    Mounting mounting(std::string_view sensor) {
        Mounting result;
        if (const toml::node* node = take(section(sensor), "position")) {
            result.position = BodyVector(triple(*node, fmt::format("{}.position", sensor), "m", 100));
        }
        if (const toml::node* node = take(section(sensor), "rotation")) {
            const Eigen::Vector3d turn = triple(*node, fmt::format("{}.rotation", sensor), "deg", 360);
            result.attitude = {degrees(turn.x()), degrees(turn.y()), degrees(turn.z())};
        }
        return result;
    }

    void reportUnknown(const toml::table& table, const std::string& prefix) {
        for (const auto& [name, node] : table) {
            const std::string key = prefix + std::string(name.str());
            if (!taken_.contains(&node)) {
                warnings_->push_back(
                    atLine(path_, node.source().begin.line, "unknown key " + excerpt(key) + " is ignored"));
            } else if (node.is_table()) {
                reportUnknown(*node.as_table(), key + ".");
            } else if (node.is_array_of_tables()) {
                for (const toml::node& entry : *node.as_array()) {
                    reportUnknown(*entry.as_table(), key + ".");
                }
            }
        }
    }

    std::filesystem::path path_;
    Warnings* warnings_;
    toml::table document_;
    std::set<const toml::node*> taken_;
};

} // namespace

VehicleProfile readProfile(const std::filesystem::path& path, Warnings& warnings) {
    return ProfileReader(path, warnings).read();
}

} // namespace cenote::formats
