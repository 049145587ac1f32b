#pragma once

#include <set>

#include <Eigen/Core>

#include "core/dive/parameter.h"
#include "core/formats/toml_file.h"

namespace cenote::formats {

/// Takes known values out of a TOML document, in any letter case or spacing, and then lists the keys that are left.
/// A wrong value throws an Error that names the file, line and cause.
class TomlReader {
public:
    TomlReader(std::filesystem::path path, toml::table document)
        : path_(std::move(path)), document_(std::move(document)) {}

    [[noreturn]] void fail(const toml::node& node, std::string_view cause) const;

    /// Takes the key `version`, which is 1 if it is left out. Throws an Error if it is later than `latest`.
    void takeVersion(std::string_view what, int latest);

    /// Begins every later message: "step 3: ".
    void setSubject(std::string subject) { subject_ = std::move(subject); }

    /// Null if the table is, or lacks the key.
    const toml::node* take(const toml::table* table, std::string_view key);
    const toml::node& require(const toml::table& table, std::string_view key);

    [[nodiscard]] const toml::table& root() const { return document_; }

    /// The table written [name]; null if there is none.
    const toml::table* section(std::string_view name);

    /// The tables written [[name]].
    std::vector<const toml::table*> entries(std::string_view name);

    /// A number, switch or string as it would be typed; none for anything else.
    static std::optional<std::string> typed(const toml::node& node);

    [[nodiscard]] double value(const toml::node& node, const dive::Declaration& declaration) const;
    std::string text(const toml::table& table, std::string_view key);

    /// Three numbers in brackets, each within `limit` of zero.
    [[nodiscard]] Eigen::Vector3d triple(const toml::node& node, std::string_view key, std::string_view unit,
                                         double limit) const;

    /// Sets each parameter whose key, "section.name", is in the document.
    template <class Owner>
    void takeAll(std::span<const dive::Parameter<Owner>> parameters, Owner& owner) {
        for (const auto& parameter : parameters) {
            const std::size_t dot = parameter.key.find('.');
            if (const auto* node = take(section(parameter.key.substr(0, dot)), parameter.key.substr(dot + 1))) {
                parameter.set(owner, value(*node, parameter));
            }
        }
    }

    [[nodiscard]] bool wasTaken(const toml::node& node) const { return taken_.contains(&node); }

    /// Adds a warning for each key that was not taken.
    void reportUnknown(Warnings& warnings) const { reportUnknown(document_, "", warnings); }

private:
    void reportUnknown(const toml::table& table, const std::string& prefix, Warnings& warnings) const;

    std::filesystem::path path_;
    toml::table document_;
    std::string subject_;
    std::set<const toml::node*> taken_;
};

} // namespace cenote::formats
