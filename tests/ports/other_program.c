// The other programs on a Windows machine, for windows.py.
//   other hold FILE SHARING   keeps the file open until its input ends
//   other acl FILE [RULES]    prints the file's owner and access list, or sets the list
//   git -C FOLDER COMMAND...  prints the file named COMMAND in %ANSWERS%, and logs its arguments there
#include <windows.h>
// After it.
#include <fcntl.h>
#include <io.h>
#include <sddl.h>
#include <stdio.h>

static int Hold(const wchar_t* path, const wchar_t* sharing) {
  if (CreateFileW(path, GENERIC_READ, _wtoi(sharing), NULL, OPEN_EXISTING, 0, NULL) == INVALID_HANDLE_VALUE) return 1;
  puts("held");
  fflush(stdout);
  getchar();
  return 0;
}

static int SetAccess(const wchar_t* path, const wchar_t* rules) {
  PSECURITY_DESCRIPTOR descriptor = NULL;
  return !ConvertStringSecurityDescriptorToSecurityDescriptorW(rules, SDDL_REVISION_1, &descriptor, NULL) ||
         !SetFileSecurityW(path, DACL_SECURITY_INFORMATION, descriptor);
}

static int PrintAccess(const wchar_t* path) {
  const SECURITY_INFORMATION parts = OWNER_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION;
  char descriptor[4096];
  DWORD size = 0;
  char* rules = NULL;
  return !GetFileSecurityW(path, parts, descriptor, sizeof descriptor, &size) ||
         !ConvertSecurityDescriptorToStringSecurityDescriptorA(descriptor, SDDL_REVISION_1, parts, &rules, NULL) || puts(rules) < 0;
}

static int AnswerAsGit(int count, wchar_t** words) {
  if (!SetCurrentDirectoryW(_wgetenv(L"ANSWERS"))) return 1;
  FILE* log = fopen("log", "ab");
  for (int index = 1; index < count; ++index) fwrite(words[index], sizeof(wchar_t), wcslen(words[index]) + 1, log);
  FILE* answer = _wfopen(words[3], L"rb");
  for (int byte = 0; (byte = getc(answer)) != EOF;) putchar(byte);
  return 0;
}

int wmain(int count, wchar_t** words) {
  _setmode(_fileno(stdout), _O_BINARY);
  if (wcscmp(words[1], L"hold") == 0) return Hold(words[2], words[3]);
  if (wcscmp(words[1], L"acl") == 0) return count > 3 ? SetAccess(words[2], words[3]) : PrintAccess(words[2]);
  return AnswerAsGit(count, words);
}
