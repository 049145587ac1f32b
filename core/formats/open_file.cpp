#include "core/formats/open_file.h"

#include <cerrno>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/foundation/error.h"

namespace cenote::formats {

OpenFile::OpenFile(std::filesystem::path path, int flags)
    : path_(std::move(path)), descriptor_(::open(path_.c_str(), flags | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0 && errno == EEXIST) {
        fail("is there already, and would be lost; choose another name");
    }
    if (descriptor_ < 0) {
        failWithSystemReason((flags & O_CREAT) != 0 ? "written" : "read");
    }
}

OpenFile OpenFile::toRead(std::filesystem::path path) {
    // Opening a pipe would otherwise wait for its other end.
    OpenFile file(std::move(path), O_RDONLY | O_NONBLOCK);
    if (std::error_code fault; !is_regular_file(file.path_, fault)) {
        file.fail("is not a file");
    }
    return file;
}

OpenFile OpenFile::toCreate(std::filesystem::path path) {
    OpenFile file(std::move(path), O_WRONLY | O_CREAT | O_EXCL | O_APPEND);
    // Where the file system has no locks, the file only cannot be followed.
    ::flock(file.descriptor_, LOCK_EX);
    syncFolderOf(file.path_);
    return file;
}

OpenFile::OpenFile(OpenFile&& other) noexcept
    : path_(std::move(other.path_)), descriptor_(std::exchange(other.descriptor_, -1)) {}

OpenFile::~OpenFile() {
    if (descriptor_ >= 0) {
        ::close(descriptor_);
    }
}

std::string OpenFile::read(std::uint64_t offset, std::size_t count) const {
    std::string bytes(count, '\0');
    std::size_t filled = 0;
    while (filled < count) {
        const ssize_t got = ::pread(descriptor_, &bytes[filled], count - filled, static_cast<off_t>(offset + filled));
        if (got == 0) {
            break;
        }
        if (got > 0) {
            filled += got;
        } else if (errno != EINTR) {
            failWithSystemReason("read");
        }
    }
    bytes.resize(filled);
    return bytes;
}

std::uint64_t OpenFile::size() const {
    struct stat facts {};
    if (::fstat(descriptor_, &facts) != 0) {
        failWithSystemReason("read");
    }
    return facts.st_size;
}

bool OpenFile::isBeingWritten() const {
    if (::flock(descriptor_, LOCK_SH | LOCK_NB) != 0) {
        return errno == EWOULDBLOCK;
    }
    ::flock(descriptor_, LOCK_UN);
    return false;
}

void OpenFile::append(std::string& bytes) const {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
        if (written >= 0) {
            bytes.erase(0, written);
        } else if (errno != EINTR) {
            failWithSystemReason("written");
        }
    }
    if (::fdatasync(descriptor_) != 0) {
        failWithSystemReason("written");
    }
}

void OpenFile::fail(std::string_view cause) const {
    throw Error(fmt::format("{}: {}", path_.string(), cause));
}

void OpenFile::failWithSystemReason(std::string_view doing) const {
    const std::string reason = std::generic_category().message(errno);
    fail(fmt::format("cannot be {}: {}", doing, reason));
}

void syncFolderOf(const std::filesystem::path& path) {
    const int folder = ::open((path.parent_path() / ".").c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        ::fsync(folder);
        ::close(folder);
    }
}

} // namespace cenote::formats
