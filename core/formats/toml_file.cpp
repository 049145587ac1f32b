#include "core/formats/toml_file.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/formats/line_reader.h"
#include "core/foundation/text.h"

namespace cenote::formats {
namespace {

constexpr std::size_t kLargestToml = 1 << 20;

/// The parser limits the nesting of brackets, but recurses without limit on the parts of a dotted key.
constexpr std::ptrdiff_t kMostDotsInLine = 500;

} // namespace

toml::table readToml(const std::filesystem::path& path, Warnings& warnings) {
    LineReader reader(path);
    std::string text;
    while (const auto line = reader.next()) {
        text.append(*line).append("\n");
        if (text.size() > kLargestToml) {
            reader.file().fail(fmt::format("is larger than the limit of {} bytes", kLargestToml));
        }
    }
    if (!isUtf8(text)) {
        const auto decoded = TextDecoder("WINDOWS-1252").decode(text);
        if (!decoded) {
            reader.file().fail("is not text in a known encoding; save it as UTF-8");
        }
        text = *decoded;
        warnings.push_back(fmt::format("{}: is not UTF-8, and was read as Windows-1252", path.string()));
    }
    return parseToml(text, path);
}

toml::table parseToml(std::string_view text, const std::filesystem::path& path) {
    std::vector<std::string_view> lines;
    for (std::string_view rest = text; !rest.empty();
         rest.remove_prefix(std::min(lines.back().size() + 1, rest.size()))) {
        if (std::ranges::count(lines.emplace_back(rest.substr(0, rest.find('\n'))), '.') > kMostDotsInLine) {
            throw Error(atLine(path, lines.size(), fmt::format("the line has more than {} dots", kMostDotsInLine)));
        }
    }
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& fault) {
        const std::size_t line = fault.source().begin.line;
        const std::string shown = line - 1 < lines.size() ? ", in " + excerpt(trimmed(lines[line - 1])) : "";
        throw Error(atLine(path, line, fmt::format("this is not TOML{}: {}", shown, fault.description())));
    }
}

} // namespace cenote::formats
