#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

struct gzFile_s;

namespace cenote::formats {

/// The bytes of a file, unpacked if it is gzipped. Failures throw an Error that names the file.
class InputFile {
public:
    explicit InputFile(std::filesystem::path path);

    /// The next `count` bytes; fewer only at the end.
    std::string read(std::size_t count);

    /// How much of the file, as stored, has been read.
    [[nodiscard]] std::size_t position() const;
    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

    [[noreturn]] void fail(std::string_view cause) const;

private:
    std::filesystem::path path_;
    std::unique_ptr<gzFile_s, int (*)(gzFile_s*)> file_;
};

} // namespace cenote::formats
