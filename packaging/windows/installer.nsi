; The per-user installer. `build` defines VERSION, BUNDLE and SETUP.
Unicode true
Target amd64-unicode
Name "pfwd ${VERSION}"
OutFile "${SETUP}"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor zlib

!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\pfwd"
InstallDir "$LOCALAPPDATA\Programs\pfwd"
InstallDirRegKey HKCU "${KEY}" InstallLocation

LoadLanguageFile "${NSISDIR}/Contrib/Language files/English.nlf"
LoadLanguageFile "${NSISDIR}/Contrib/Language files/Japanese.nlf"
LangString Prompt ${LANG_ENGLISH} "pfwd prompt"
LangString Prompt ${LANG_JAPANESE} "pfwd コマンド入力"
LangString Manual ${LANG_ENGLISH} "pfwd manual"
LangString Manual ${LANG_JAPANESE} "pfwd 説明書"
LangString FirstPage ${LANG_ENGLISH} "README.html"
LangString FirstPage ${LANG_JAPANESE} "README.ja.html"
LangString Running ${LANG_ENGLISH} "pfwd is running. Close its windows and try again."
LangString Running ${LANG_JAPANESE} "pfwd が実行中です。pfwd のウィンドウを閉じてから、やり直してください。"
LangString Taken ${LANG_ENGLISH} "$INSTDIR has a folder named python that is not pfwd's. Choose another folder."
LangString Taken ${LANG_JAPANESE} "$INSTDIR には pfwd のものではない python フォルダーがあります。別のフォルダーを指定してください。"

Page directory
Page instfiles
UninstPage uninstConfirm
UninstPage instfiles

; Only `python` goes as a whole. Elsewhere a user may have saved something, so files go by name.
!macro RemoveProgram
  ClearErrors
  Delete "$INSTDIR\python\python.exe"
  IfErrors 0 +3
    MessageBox MB_OK|MB_ICONSTOP "$(Running)" /SD IDOK
    Abort
  RMDir /r "$INSTDIR\python"
  !include "${BUNDLE}.remove.nsh"
  Delete "$SMPROGRAMS\pfwd\pfwd*.lnk"
  RMDir "$SMPROGRAMS\pfwd"
  Delete "$SENDTO\pfwd.lnk"
!macroend

Section
  IfFileExists "$INSTDIR\python\*.*" 0 install
  IfFileExists "$INSTDIR\pfwd-open.exe" upgrade
    MessageBox MB_OK|MB_ICONSTOP "$(Taken)" /SD IDOK
    Abort
  upgrade:
  !insertmacro RemoveProgram
  install:
  SetOutPath "$INSTDIR"
  File "${BUNDLE}/pfwd-open.exe"  ; first, so that an interrupted installation is known for ours
  File /r "${BUNDLE}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  WriteRegStr HKCU "${KEY}" DisplayName pfwd
  WriteRegStr HKCU "${KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${KEY}" UninstallString '"$INSTDIR\uninstall.exe"'

  SetOutPath "$DOCUMENTS"  ; where the shortcuts start
  CreateDirectory "$SMPROGRAMS\pfwd"
  CreateShortcut "$SMPROGRAMS\pfwd\pfwd.lnk" "$INSTDIR\pfwd-open.exe"
  CreateShortcut "$SMPROGRAMS\pfwd\$(Prompt).lnk" "$INSTDIR\pfwd-prompt.exe"
  CreateShortcut "$SMPROGRAMS\pfwd\$(Manual).lnk" "$INSTDIR\manual\$(FirstPage)"
  CreateShortcut "$SENDTO\pfwd.lnk" "$INSTDIR\pfwd-sheets.exe"
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  DeleteRegKey HKCU "${KEY}"
SectionEnd
