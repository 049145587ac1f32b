#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace cenote::formats {

/// A file that one program adds to while others may read it. Failures throw an Error that names the file and the cause.
class OpenFile {
public:
    static OpenFile toRead(std::filesystem::path path);

    /// Refuses a name that is taken. Until it is closed, readers can tell that the file is being written.
    static OpenFile toCreate(std::filesystem::path path);

    OpenFile(OpenFile&& other) noexcept;
    OpenFile& operator=(OpenFile&&) = delete;
    ~OpenFile();

    /// Fewer than `count` bytes only at the end.
    [[nodiscard]] std::string read(std::uint64_t offset, std::size_t count) const;
    [[nodiscard]] std::uint64_t size() const;
    [[nodiscard]] bool isBeingWritten() const;

    /// Puts `bytes` on the disk, and removes from them whatever was written, even on failure. So a second try with the
    /// same string goes on where a full disk stopped the first.
    void append(std::string& bytes) const;

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[noreturn]] void fail(std::string_view cause) const;

private:
    OpenFile(std::filesystem::path path, int flags);
    [[noreturn]] void failWithSystemReason(std::string_view doing) const;

    std::filesystem::path path_;
    int descriptor_;
};

/// Makes a new or renamed file's name survive a power cut. Some file systems cannot, and the file is whole either way.
void syncFolderOf(const std::filesystem::path& path);

} // namespace cenote::formats
