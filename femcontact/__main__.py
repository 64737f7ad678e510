from femcontact.cli import main

main()
