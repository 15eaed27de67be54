// Runs the rest of its command line as Mod Organizer 2 runs lootcli.exe, and prints what came through the pipe.
// Node cannot stand in here: it gives a child the NUL device, never a null handle.
#include <windows.h>

int main(void) {
  const wchar_t *name = L"\\\\.\\pipe\\lootcli_pipe";
  SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
  HANDLE reader = CreateNamedPipeW(name, PIPE_ACCESS_DUPLEX, PIPE_TYPE_BYTE, 1, 50000, 50000, 0, NULL);
  HANDLE writer = CreateFileW(name, FILE_WRITE_DATA | SYNCHRONIZE, 0, &inherited, OPEN_EXISTING, 0, NULL);

  STARTUPINFOW startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES, .hStdOutput = writer};
  PROCESS_INFORMATION child;
  wchar_t *command = wcsstr(GetCommandLineW(), L" -- ") + 4;
  if (!CreateProcessW(NULL, command, NULL, NULL, TRUE, CREATE_BREAKAWAY_FROM_JOB, NULL, NULL, &startup, &child))
    return 100;
  CloseHandle(writer);

  char bytes[50000];
  DWORD count, status;
  while (ReadFile(reader, bytes, sizeof bytes, &count, NULL))
    WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), bytes, count, &count, NULL);
  WaitForSingleObject(child.hProcess, INFINITE);
  GetExitCodeProcess(child.hProcess, &status);
  return status;
}
