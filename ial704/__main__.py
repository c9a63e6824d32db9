from ial704.cli import main

main()
