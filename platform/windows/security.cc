#include "platform/windows/security.h"

#include <sddl.h>

#include <string>

#include "platform/windows/errors.h"
#include "platform/windows/owned_handle.h"

namespace oxbow::platform {
namespace {

constexpr SECURITY_INFORMATION kOwnerAndAccess =
    OWNER_SECURITY_INFORMATION | GROUP_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION;
constexpr const char* kCannotTellUser = "cannot tell who the user is";

// `TokenUser`, or `TokenOwner`: whom new files get, which for an administrator is the group. Both answers
// start with a pointer into themselves.
class OwnIdentity {
 public:
  explicit OwnIdentity(TOKEN_INFORMATION_CLASS which) {
    HANDLE opened = nullptr;
    if (!OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &opened)) throw ErrorOfWindows(kCannotTellUser);
    const OwnedHandle token(opened);
    DWORD size = 0;
    if (!GetTokenInformation(token.get(), which, &answer_, sizeof answer_, &size))
      throw ErrorOfWindows(kCannotTellUser);
  }
  OwnIdentity(const OwnIdentity&) = delete;
  OwnIdentity& operator=(const OwnIdentity&) = delete;

  PSID sid() const { return answer_.user.User.Sid; }

 private:
  struct {
    TOKEN_USER user;
    char room[SECURITY_MAX_SID_SIZE];
  } answer_{};
};

SECURITY_DESCRIPTOR_CONTROL ControlOf(PSECURITY_DESCRIPTOR descriptor) {
  SECURITY_DESCRIPTOR_CONTROL control = 0;
  DWORD revision = 0;
  GetSecurityDescriptorControl(descriptor, &control, &revision);
  return control;
}

}  // namespace

Security Security::Of(HANDLE file) {
  DWORD features = 0;
  if (GetVolumeInformationByHandleW(file, nullptr, 0, nullptr, nullptr, &features, nullptr, 0) &&
      (features & FILE_PERSISTENT_ACLS) == 0)
    return Security({});
  std::vector<char> descriptor(1024);
  DWORD size = 0;
  while (!GetKernelObjectSecurity(file, kOwnerAndAccess, descriptor.data(),
                                  static_cast<DWORD>(descriptor.size()), &size)) {
    if (GetLastError() != ERROR_INSUFFICIENT_BUFFER) throw ErrorOfWindows("cannot read its permissions");
    descriptor.resize(size);
  }
  return Security(std::move(descriptor));
}

Security Security::ForThisUserAlone() {
  wchar_t* user = nullptr;
  if (!ConvertSidToStringSidW(OwnIdentity(TokenUser).sid(), &user)) throw ErrorOfWindows(kCannotTellUser);
  const std::wstring rules = L"D:P(A;OICI;FA;;;" + std::wstring(user) + L')';
  LocalFree(user);
  PSECURITY_DESCRIPTOR made = nullptr;
  ULONG size = 0;
  if (!ConvertStringSecurityDescriptorToSecurityDescriptorW(rules.c_str(), SDDL_REVISION_1, &made, &size))
    throw ErrorOfWindows(kCannotTellUser);
  Security security({static_cast<char*>(made), static_cast<char*>(made) + size});
  LocalFree(made);
  return security;
}

SECURITY_ATTRIBUTES* Security::ForCreation() {
  if (descriptor_.empty()) return nullptr;
  BOOL has_list = FALSE;
  BOOL is_default = FALSE;
  PACL list = nullptr;
  GetSecurityDescriptorDacl(descriptor_.data(), &has_list, &list, &is_default);
  InitializeSecurityDescriptor(&access_only_, SECURITY_DESCRIPTOR_REVISION);
  SetSecurityDescriptorDacl(&access_only_, has_list, list, FALSE);
  SetSecurityDescriptorControl(&access_only_, SE_DACL_PROTECTED,
                               ControlOf(descriptor_.data()) & SE_DACL_PROTECTED);
  attributes_ = {sizeof attributes_, &access_only_, FALSE};
  return &attributes_;
}

bool Security::ApplyTo(HANDLE file) {
  if (descriptor_.empty()) return true;
  // Without the request, the file would no longer follow changes to its folder's list.
  if ((ControlOf(descriptor_.data()) & SE_DACL_AUTO_INHERITED) != 0)
    SetSecurityDescriptorControl(descriptor_.data(), SE_DACL_AUTO_INHERIT_REQ, SE_DACL_AUTO_INHERIT_REQ);
  return SetKernelObjectSecurity(file, kOwnerAndAccess, descriptor_.data());
}

bool Security::IsOwnedByThisUser() {
  if (descriptor_.empty()) return true;
  PSID owner = nullptr;
  BOOL is_default = FALSE;
  GetSecurityDescriptorOwner(descriptor_.data(), &owner, &is_default);
  return owner != nullptr &&
         (EqualSid(owner, OwnIdentity(TokenUser).sid()) || EqualSid(owner, OwnIdentity(TokenOwner).sid()));
}

}  // namespace oxbow::platform
