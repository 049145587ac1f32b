#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace cenote::formats {

/// A file that appears whole or not at all. The bytes go to a temporary file beside it, which commit() puts on the disk
/// and renames. Until then, and after any failure, an old file of that name is untouched. Failures throw an Error.
class AtomicFile {
public:
    enum class Existing { Replace, Refuse };

    explicit AtomicFile(std::filesystem::path path, Existing existing = Existing::Replace);
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;
    ~AtomicFile();

    void write(std::string_view bytes);
    void commit();

    /// For a library that writes and seeks by itself, in place of write(). It must leave it open.
    [[nodiscard]] int descriptor() const { return descriptor_; }

private:
    void flush();
    void refuseIfTaken() const;
    [[noreturn]] void failWithSystemReason() const;

    std::filesystem::path path_;
    Existing existing_;
    std::filesystem::path temporary_; ///< Empty once committed.
    int descriptor_ = -1;
    std::string pending_;
};

void writeFile(const std::filesystem::path& path, std::string_view bytes);

/// Makes a folder and those above it, if they are missing. Throws an Error unless files can then be made in it.
void prepareFolder(const std::filesystem::path& folder);

} // namespace cenote::formats
