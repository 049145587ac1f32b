#include "core/formats/toml_reader.h"

#include <fmt/format.h>

#include "core/formats/line_reader.h"
#include "core/foundation/text.h"

namespace cenote::formats {

void TomlReader::fail(const toml::node& node, std::string_view cause) const {
    throw Error(atLine(path_, node.source().begin.line, subject_ + std::string(cause)));
}

void TomlReader::takeVersion(std::string_view what, int latest) {
    const toml::node* node = take(&document_, "version");
    const dive::Declaration whole{
        .key = "version", .minimum = 1, .maximum = 1e9, .kind = dive::Declaration::Kind::Integer};
    if (node != nullptr && value(*node, whole) > latest) {
        fail(*node, fmt::format("this {} is of version {}, from a newer Cenote; this one reads up to version {}", what,
                                value(*node, whole), latest));
    }
}

const toml::node* TomlReader::take(const toml::table* table, std::string_view key) {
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

const toml::node& TomlReader::require(const toml::table& table, std::string_view key) {
    const toml::node* node = take(&table, key);
    if (node == nullptr) {
        fail(table, fmt::format("this entry has no {}", key));
    }
    return *node;
}

const toml::table* TomlReader::section(std::string_view name) {
    const toml::node* node = take(&document_, name);
    if (node != nullptr && !node->is_table()) {
        fail(*node, fmt::format("{0} must be a section, written [{0}]", name));
    }
    return node != nullptr ? node->as_table() : nullptr;
}

std::vector<const toml::table*> TomlReader::entries(std::string_view name) {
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

std::optional<std::string> TomlReader::typed(const toml::node& node) {
    if (node.is_boolean()) {
        return fmt::to_string(node.as_boolean()->get());
    }
    if (node.is_number()) {
        return node.is_integer() ? fmt::to_string(node.as_integer()->get())
                                 : fmt::to_string(node.as_floating_point()->get());
    }
    return node.value_exact<std::string>();
}

double TomlReader::value(const toml::node& node, const dive::Declaration& declaration) const {
    const std::optional<std::string> written = typed(node);
    if (!written) {
        fail(node, fmt::format("{} must be {}", declaration.key, declaration.limits()));
    }
    try {
        return declaration.parse(*written);
    } catch (const Error& error) {
        fail(node, error.what());
    }
}

std::string TomlReader::text(const toml::table& table, std::string_view key) {
    const toml::node& node = require(table, key);
    if (!node.is_string()) {
        fail(node, fmt::format("{} must be text in quotes", key));
    }
    return node.as_string()->get();
}

Eigen::Vector3d TomlReader::triple(const toml::node& node, std::string_view key, std::string_view unit,
                                   double limit) const {
    const toml::array* parts = node.as_array();
    if (parts == nullptr || parts->size() != 3) {
        fail(node, fmt::format("{} must be three numbers in brackets, such as [0.4, 0, 0]", key));
    }
    const dive::Declaration part{key, "", unit, -limit, limit};
    return {value((*parts)[0], part), value((*parts)[1], part), value((*parts)[2], part)};
}

void TomlReader::reportUnknown(const toml::table& table, const std::string& prefix, Warnings& warnings) const {
    for (const auto& [name, node] : table) {
        const std::string key = prefix + std::string(name.str());
        if (!wasTaken(node)) {
            warnings.push_back(atLine(path_, node.source().begin.line, "unknown key " + excerpt(key) + " is ignored"));
        } else if (node.is_table()) {
            reportUnknown(*node.as_table(), key + ".", warnings);
        } else if (node.is_array_of_tables()) {
            for (const toml::node& entry : *node.as_array()) {
                reportUnknown(*entry.as_table(), key + ".", warnings);
            }
        }
    }
}

} // namespace cenote::formats
